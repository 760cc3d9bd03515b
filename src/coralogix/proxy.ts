import { CxError } from '../source/findings/errors.js';
import type { Environment } from './profiles.js';

export interface Proxy {
  /** May hold a password, so it is never shown. */
  url: string;
  /** What may be shown. */
  host: string;
  noProxy: string;
}

/** The proxy that the environment names for HTTPS. As in curl, lower case wins and the scheme may be left out. */
export function proxyIn(env: Environment): Proxy | undefined {
  const variable = env.https_proxy ? 'https_proxy' : 'HTTPS_PROXY';
  const written = env[variable]?.trim();
  if (!written) return undefined;
  const url = usableUrl(written.includes('://') ? written : `http://${written}`);
  if (url) {
    return { url: url.href, host: url.host, noProxy: (env.no_proxy || env.NO_PROXY || '').trim() };
  }
  const help =
    'Write it as http://HOST:PORT or http://USER:PASSWORD@HOST:PORT, and percent-encode the password.';
  throw new CxError(
    'unavailable',
    'bad-proxy',
    `${variable} is not the address of an HTTP proxy.`,
    help,
  );
}

function usableUrl(text: string): URL | undefined {
  try {
    const url = new URL(text);
    decodeURIComponent(url.username + url.password);
    // A bare /, ? or # in a password ends the host early, and the user's name would be taken for it.
    return /^https?:$/.test(url.protocol) && url.pathname + url.search + url.hash === '/'
      ? url
      : undefined;
  } catch {
    return undefined;
  }
}
