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

/** The web app's domains that are not named after their region. eu1's is last, since others end in it. */
const APP_DOMAINS: [region: string, domain: string][] = [
  ['us1', 'coralogix.us'],
  ['us2', 'cx498.coralogix.com'],
  ['ap1', 'coralogix.in'],
  ['ap2', 'coralogixsg.com'],
  ['eu1', 'coralogix.com'],
];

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

/** The region of an address in the web app or the API. Any other address is a private API, and its own region. */
export function regionOfUrl(written: string): string {
  const address = written.includes('://') ? written.trim() : `https://${written.trim()}`;
  const url = URL.canParse(address) ? new URL(address) : undefined;
  // A bare word, such as a region's or a team's name, would pass for a host.
  const isWord = !written.includes('://') && !/[.:]/.test(written);
  if (!url || isWord) {
    const help = "Copy it from the web app's address bar, or give --region.";
    throw new CxError('usage', 'unknown-region', `"${written}" is not a URL.`, help);
  }
  const region = regionOfHost(url.hostname);
  if (region) return region;
  if (!/\.app\.(.+\.)?coralogix\w*\.\w+$/.test(url.hostname)) return baseUrlOf(address);
  const message = `${url.hostname} is the web app of a region that this tool does not know.`;
  throw new CxError('usage', 'unknown-region', message, "Give --region with the API's URL.");
}

/** A host is a domain, with at most `api.`, `TEAM.` or `TEAM.app.` before it. */
function regionOfHost(hostname: string): string | undefined {
  const named = Object.entries(API_HOSTS).map(([region, host]) => [
    region,
    host.slice('api.'.length),
  ]);
  const domains = [hostname, hostname.replace(/^[^.]+\.(app\.)?/, '')];
  return [...named, ...APP_DOMAINS].find(([, domain = '']) => domains.includes(domain))?.[0];
}
