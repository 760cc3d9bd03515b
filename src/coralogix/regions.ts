import { CxError } from '../source/findings/errors.js';
import { own } from '../util/json.js';
import { didYouMean, listOf } from '../util/words.js';

const API_HOSTS: Record<string, string> = {
  us1: 'api.us1.coralogix.com',
  us2: 'api.us2.coralogix.com',
  us3: 'api.us3.coralogix.com',
  eu1: 'api.eu1.coralogix.com',
  eu2: 'api.eu2.coralogix.com',
  ap1: 'api.ap1.coralogix.com',
  ap2: 'api.ap2.coralogix.com',
  ap3: 'api.ap3.coralogix.com',
  stg1: 'api.stg1.coralogix.net',
  gov1: 'api.gov1.coralogixgov.us',
};

export const REGIONS = Object.keys(API_HOSTS);

export const isLoopback = (hostname: string): boolean =>
  /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);

export function requireEncrypted({ protocol, hostname, host }: URL): void {
  if (protocol === 'https:' || isLoopback(hostname)) return;
  const message = `The API key would travel unencrypted to ${host}.`;
  throw new CxError(
    'usage',
    'insecure-region',
    message,
    'Use https://. Plain HTTP is only for this machine.',
  );
}

/** The API's address for a region's name, or for a URL given in its place. */
export function baseUrlOf(region: string): string {
  const host = own(API_HOSTS, region.trim().toLowerCase());
  if (host) return `https://${host}`;
  const url = /^https?:\/\//i.test(region) && URL.canParse(region) ? new URL(region) : undefined;
  if (!url) {
    const choices = `Use ${listOf(REGIONS)}, or the API's URL.`;
    const help = [didYouMean(region, REGIONS), choices].filter(Boolean).join(' ');
    throw new CxError('usage', 'unknown-region', `Unknown region "${region}".`, help);
  }
  requireEncrypted(url);
  // A doubled slash in the path makes the metrics API answer 404.
  return url.origin + url.pathname.replace(/\/+$/, '');
}
