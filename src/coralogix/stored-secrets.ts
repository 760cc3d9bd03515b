import { CxError } from '../source/findings/errors.js';
import { isObject, tryParseJson } from '../util/json.js';
import { KeyringError, readKeyring, type KeyringOptions } from './keyring.js';
import { textIn, type Table } from './profiles.js';

// Where Coralogix's own cx keeps a profile's API key or access token. Its refresh token is never used.

export interface StoredSecret {
  value: string;
  /** Unix seconds, if they are stored beside an access token. */
  expiry?: number;
}

const SERVICE = 'cx-cli';

export const usesOauth = (profile: Table): boolean =>
  /^o_?auth$/.test(textIn(profile, 'auth') ?? '');

export const usesKeyring = (profile: Table): boolean => profile.credential_storage === 'os_store';

export const orUseAKey = (name: string): string =>
  `or store an API key with: cx profiles add ${name}-key, or pass --api-key.`;

export function storedSecret(
  name: string,
  profile: Table,
  options: KeyringOptions,
): StoredSecret | undefined {
  const inFile = secretInFile(profile);
  if (!usesKeyring(profile)) return inFile;
  // A secret that was written into such a profile's file serves where the keyring gives none.
  try {
    return secretInKeyring(name, usesOauth(profile), options) ?? inFile;
  } catch (error) {
    if (!(error instanceof KeyringError)) throw error;
    if (inFile) return inFile;
    throw keyringFailure(name, error);
  }
}

/** Unlike a token, a key that is missing cannot be renewed. */
export function storedApiKey(
  name: string,
  profile: Table,
  options: KeyringOptions,
): string | undefined {
  const secret = storedSecret(name, profile, options);
  if (secret || !usesKeyring(profile)) return secret?.value;
  const message = `The profile "${name}" keeps its secret in the OS keyring, which has no API key for it.`;
  const help = `Store the key again with: cx profiles add ${name}`;
  throw new CxError('unavailable', 'keyring-profile', message, help);
}

function keyringFailure(name: string, { message: reason, help }: KeyringError): CxError {
  const message = `The profile "${name}" keeps its secret in the OS keyring, which cannot be read: ${reason}.`;
  return new CxError('unavailable', 'keyring-profile', message, `${help}, ${orUseAKey(name)}`);
}

function secretInFile(profile: Table): StoredSecret | undefined {
  if (!usesOauth(profile)) return secretOf(textIn(profile, 'api_key'));
  const tokens = isObject(profile.oauth_tokens) ? profile.oauth_tokens : undefined;
  return secretOf(textIn(tokens, 'access_token'), tokens?.expiry);
}

/** A token and its expiry come from the same layout, or an old expiry would count for a new token. */
function secretInKeyring(
  name: string,
  isOauth: boolean,
  options: KeyringOptions,
): StoredSecret | undefined {
  function secretIn(read: (secretName: string) => string | undefined): StoredSecret | undefined {
    if (!isOauth) return secretOf(read('api_key'));
    const token = read('oauth_access_token');
    return token ? secretOf(token, read('oauth_token_expiry')) : undefined;
  }
  const service = `${SERVICE}:${name}`;
  const current = secretIn((account) => readKeyring({ service, account }, options));
  if (current) return current;
  const legacy = legacySecrets(name, options);
  return secretIn((secretName) => textIn(legacy, secretName));
}

/** Older versions of cx keep all of a profile's secrets in one entry. */
function legacySecrets(name: string, options: KeyringOptions): Table | undefined {
  const entry = readKeyring({ service: SERVICE, account: name }, options);
  if (!entry) return undefined;
  const secrets = tryParseJson(entry);
  if (isObject(secrets)) return secrets;
  const help = "Add the profile again with Coralogix's own cx";
  throw new KeyringError(`the entry "${SERVICE}" for it is not a JSON object`, help);
}

function secretOf(written: string | undefined, expiry?: unknown): StoredSecret | undefined {
  const value = written?.trim();
  if (!value) return undefined;
  return /^\s*\d+\s*$/.test(String(expiry)) ? { value, expiry: Number(expiry) } : { value };
}
