import type { Tier } from '../dashboard/queries.js';
import { CxError } from '../source/findings/errors.js';
import { tokenSource, type SignInOptions } from './oauth.js';
import { labelsOf, textIn, type Environment, type ProfileStore, type Table } from './profiles.js';
import { baseUrlOf } from './regions.js';
import { storedApiKey, usesOauth } from './stored-secrets.js';

export interface Credentials {
  /** The profile's name; `default` when flags or variables stand in for one. */
  profile: string;
  baseUrl: string;
  apiKey: string;
  /** With OAuth, gives the token to send now. `apiKey` is the first one, which may have expired since. */
  accessToken?: () => string;
  /** The web app's address, if the profile knows it. */
  consoleUrl?: string;
  defaultTier?: Tier;
}

/** What was typed on the command line. */
export interface Selection {
  profiles: string[];
  labels: string[];
  apiKey?: string;
  region?: string;
}

const CACHE_LIFETIME_MS = 7 * 86_400_000;
const HOW_TO_SIGN_IN =
  'Run cx profiles add, or set CX_API_KEY and CX_REGION. With no account, try cx sandbox.';

/** The profiles that a call means, in order. There is always at least one, though its file may not exist. */
export function selectedProfiles(
  { profiles, labels }: Selection,
  store: ProfileStore,
  env: Environment,
): string[] {
  const labelled =
    labels.length > 0 ? store.names().filter((name) => hasAny(store.read(name), labels)) : [];
  if (labels.length > 0 && labelled.length === 0) {
    const help = 'See the labels with: cx profiles list';
    throw new CxError(
      'invalid',
      'unknown-label',
      `No profile has the label ${labels.join(' or ')}.`,
      help,
    );
  }
  const named =
    profiles.length + labels.length > 0
      ? profiles
      : (env.CX_PROFILE?.split(',').filter(Boolean) ?? []);
  const names = [...new Set([...named, ...labelled])];
  return names.length > 0 ? names : [store.defaultName()];
}

const hasAny = (profile: Table, labels: string[]): boolean =>
  labelsOf(profile).some((each) => labels.includes(each));

/** Flags win over variables, and those over the profile, except that a typed profile ignores the variables. */
export function resolveCredentials(
  name: string,
  selection: Selection,
  store: ProfileStore,
  options: SignInOptions,
): Credentials {
  const { env } = options;
  const isTyped = selection.profiles.length + selection.labels.length > 0;
  const ambient = isTyped || env.CX_PROFILE?.includes(',') ? {} : env;
  const keyOverride = selection.apiKey || ambient.CX_API_KEY;
  const regionOverride = selection.region || ambient.CX_REGION;
  const profile = isTyped || env.CX_PROFILE || store.has(name) ? store.read(name) : undefined;

  const region = regionOverride || textIn(profile, 'region');
  const baseUrl = region && baseUrlOf(region);
  const stored = keyOverride || !profile ? {} : secretOf(name, profile, store, options);
  const apiKey = (keyOverride || stored.apiKey)?.trim();
  if (!apiKey || !baseUrl) {
    let missing = 'No credentials are';
    if (apiKey) missing = 'No region is';
    else if (baseUrl) missing = 'No API key is';
    const where = profile ? ` in the profile "${name}"` : '';
    throw new CxError('unavailable', 'no-credentials', `${missing} set${where}.`, HOW_TO_SIGN_IN);
  }
  if (/[^\x21-\x7e]/.test(apiKey)) {
    const message =
      'The API key holds a space, a line break or another character that a key cannot have.';
    throw new CxError('unavailable', 'bad-key', message, 'Copy the key again.');
  }
  return {
    profile: name,
    baseUrl,
    apiKey,
    accessToken: stored.accessToken,
    // Another key may belong to another team.
    consoleUrl: keyOverride || !profile ? undefined : storedConsoleUrl(profile),
    defaultTier: tierIn(profile),
  };
}

function secretOf(
  name: string,
  profile: Table,
  store: ProfileStore,
  options: SignInOptions,
): Partial<Pick<Credentials, 'apiKey' | 'accessToken'>> {
  if (!usesOauth(profile)) return { apiKey: storedApiKey(name, profile, options) };
  const accessToken = tokenSource(name, store, options);
  return { apiKey: accessToken(), accessToken };
}

function storedConsoleUrl(profile: Table): string | undefined {
  const written = profile.cached_console_url_at;
  const cachedAt =
    typeof written === 'number' ? written * 1000 : new Date(written as string | Date).getTime();
  const cached =
    Date.now() - cachedAt < CACHE_LIFETIME_MS ? textIn(profile, 'cached_console_url') : undefined;
  return textIn(profile, 'console_url') ?? cached;
}

function tierIn(profile: Table | undefined): Tier | undefined {
  const written = textIn(profile, 'default_tier')?.toLowerCase();
  if (written === undefined) return undefined;
  return written.startsWith('frequent') ? 'frequent' : 'archive';
}
