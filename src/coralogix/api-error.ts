import { CxError, type ErrorKind } from '../source/errors.js';
import { isObject, tryParseJson } from '../source/json.js';

export interface Reply {
  status: number;
  body: string;
  retryAfter?: string;
  location?: string;
}

const MAX_SHOWN = 2000;

/** A reply that is not a success. `said` holds the server's own words. */
export class ApiError extends CxError {
  readonly status: number;
  readonly said: string;
  /** Whether a web page came back, which means a proxy and not the API. */
  readonly isPage: boolean;

  constructor(request: string, reply: Reply, help?: string) {
    const isPage = /^\s*<(!doctype|html|head|body)/i.test(reply.body);
    const said = isPage ? `a web page${titleOf(reply.body)}` : wordsIn(reply.body);
    const [kind, code, advice] = classify(reply, said, isPage);
    const message = `${request} answered ${reply.status}${said ? `: ${said}` : '.'}`;
    super(kind, code, message, (kind === 'invalid' && help) || advice);
    this.status = reply.status;
    this.said = said;
    this.isPage = isPage;
  }
}

/** The server has no such route, as opposed to no such dashboard. */
export function isMissingRoute(error: unknown): boolean {
  return error instanceof ApiError && ['no-such-route', 'not-supported'].includes(error.code);
}

function classify({ status, location }: Reply, said: string, isPage: boolean): [ErrorKind, string, string] {
  const checkRegion = 'Check the region, and any proxy in between.';
  if (status === 401) {
    return [
      'unavailable',
      'unauthorized',
      "Check the API key and its region: a key works only in its team's region, and a Send-Your-Data key not at all.",
    ];
  }
  if (status === 403 && !said.includes('non empty folder')) {
    return [
      'unavailable',
      'forbidden',
      'Give the key the Dashboards preset to manage dashboards, and DataQuerying to run queries.',
    ];
  }
  if (status === 429) return ['unavailable', 'throttled', 'Wait a minute, then try again.'];
  if (status === 501) return ['unavailable', 'not-supported', 'Use a server that supports this request.'];
  if (status >= 500 || status === 408) return ['unavailable', 'server-error', 'Try again later.'];
  if (status === 405 || (status === 404 && !said.includes('does not exist'))) {
    return ['unavailable', 'no-such-route', checkRegion];
  }
  if (status >= 300 && status < 400) {
    return ['unavailable', 'redirected', `The key is not sent on to ${location ?? 'another address'}. ${checkRegion}`];
  }
  if (isPage || status < 300 || status === 407) return ['unavailable', 'bad-reply', checkRegion];
  if (status === 404) return ['invalid', 'not-found', 'Check the id.'];
  return ['invalid', status === 409 ? 'already-exists' : 'refused', 'Mend what the message names, then try again.'];
}

function wordsIn(body: string): string {
  const json = tryParseJson(body);
  const { message, error, detail } = isObject(json) ? json : {};
  const words = [message, error, isObject(error) && error.message, detail].find((each) => typeof each === 'string');
  return (words ?? body).trim().slice(0, MAX_SHOWN);
}

function titleOf(page: string): string {
  const title = /<title>([^<]{1,200})</i.exec(page)?.[1]?.trim();
  return title ? ` titled "${title}"` : '';
}
