import { CxError } from '../source/findings/errors.js';
import { isObject, tryParseJson } from '../util/json.js';
import type { KeyringOptions } from './keyring.js';
import { findOfficialCx, runToRenew } from './official-cx.js';
import type { ProfileStore } from './profiles.js';
import { orUseAKey, storedSecret, usesKeyring, type StoredSecret } from './stored-secrets.js';

// We never renew a token ourselves: the OAuth client ids belong to Coralogix's own cx, and a
// refresh token may work only once, so spending it could sign the user out there.

export interface SignInOptions extends KeyringOptions {
  /** Hears that Coralogix's cx, at that path, is about to be run. */
  onRenew?: (profile: string, program: string) => void;
}

/** As in cx. With a longer margin, we would ask it for a renewal that it sees no need of. */
const MARGIN_MS = 30_000;
/** The requests that are waiting share one failure. A preview tries again later. */
const RETRY_AFTER_MS = 10_000;

export const signInAgain = (name: string): string =>
  `Sign in again with Coralogix's own cx (cx profiles refresh ${name}), ${orUseAKey(name)}`;

/** Gives a profile's access token, and a new one when that expires during a long call. */
export function tokenSource(
  name: string,
  store: ProfileStore,
  options: SignInOptions,
): () => string {
  let token = usableToken(name, store, options);
  let failure: { error: unknown; until: number } | undefined;
  return () => {
    if (!hasExpired(token)) return token.value;
    if (failure && Date.now() < failure.until) throw failure.error;
    try {
      token = usableToken(name, store, options);
      return token.value;
    } catch (error) {
      failure = { error, until: Date.now() + RETRY_AFTER_MS };
      throw error;
    }
  };
}

function usableToken(name: string, store: ProfileStore, options: SignInOptions): StoredSecret {
  const profile = store.read(name);
  const stored = storedSecret(name, profile, options);
  // cx takes a token with no known expiry for an expired one.
  if (stored && expiryOf(stored) !== undefined && !hasExpired(stored)) return stored;

  const program = findOfficialCx(options.env);
  if (program) {
    options.onRenew?.(name, program);
    runToRenew(program, name, options.env);
    const renewed = storedSecret(name, store.read(name), options);
    const isChanged = renewed?.value !== stored?.value || renewed?.expiry !== stored?.expiry;
    if (renewed && isChanged && !hasExpired(renewed)) return renewed;
  }
  // A token that was written into the file by hand has no expiry, so the server is its judge.
  if (stored && expiryOf(stored) === undefined && !usesKeyring(profile)) return stored;

  const state = `The OAuth token of the profile "${name}" ${stored ? 'has expired' : 'is missing'}`;
  if (program) {
    const message = `${state}, and ${program} did not renew it.`;
    throw new CxError('unavailable', 'token-expired', message, signInAgain(name));
  }
  const message = `${state}, and Coralogix's own cx is not on PATH to renew it.`;
  const help = `Renew it with that cx (cx dashboards catalog -p ${name}), ${orUseAKey(name)}`;
  throw new CxError('unavailable', 'token-expired', message, help);
}

function hasExpired(token: StoredSecret): boolean {
  const expiry = expiryOf(token);
  return expiry !== undefined && expiry * 1000 - Date.now() <= MARGIN_MS;
}

/** Unix seconds: those that are stored, or else the JWT's own. */
function expiryOf({ value, expiry }: StoredSecret): number | undefined {
  if (expiry !== undefined) return expiry;
  const [, payload = ''] = value.split('.');
  const claims = tryParseJson(Buffer.from(payload, 'base64url').toString());
  return isObject(claims) && typeof claims.exp === 'number' ? claims.exp : undefined;
}
