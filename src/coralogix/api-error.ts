import { CxError, type ErrorKind } from '../source/findings/errors.js';
import { isObject, tryParseJson } from '../util/json.js';

export interface Reply {
  status: number;
  body: string;
  retryAfter?: string;
  location?: string;
}

const MAX_SHOWN = 2000;
/** Prometheus answers 422 for whatever stops a query, its own storage included. */
const STORAGE_FAILED =
  /connection (refused|reset)|deadline exceeded|context canceled|i\/o timeout|code = Unavailable/i;

/** A reply that is not a success. `said` holds the server's own words. */
export class ApiError extends CxError {
  readonly status: number;
  readonly said: string;

  constructor(request: string, reply: Reply, help?: string, unauthorizedHelp?: string) {
    const isPage = /^\s*<[!?a-z]/i.test(reply.body);
    const said = isPage ? `a web page${titleOf(reply.body)}` : wordsIn(reply.body);
    const [kind, code, advice] = classify(reply, said, isPage);
    const message = `${request} answered ${reply.status}${said ? `: ${said}` : ''}${said && !isPage ? '' : '.'}`;
    const ownHelp = code === 'unauthorized' ? unauthorizedHelp : kind === 'invalid' && help;
    super(kind, code, message, ownHelp || advice);
    this.status = reply.status;
    this.said = said;
  }
}

/** These leave open whether the server did a write. */
const REPLY_LOST = new Set(['timeout', 'unreachable', 'server-error', 'bad-reply']);

export const isReplyLost = (error: unknown): boolean =>
  error instanceof CxError && REPLY_LOST.has(error.code);

/** The server has no such route, as opposed to no such dashboard. */
export function isMissingRoute(error: unknown): boolean {
  return error instanceof ApiError && ['no-such-route', 'not-supported'].includes(error.code);
}

function classify(
  { status, location, retryAfter = '' }: Reply,
  said: string,
  isPage: boolean,
): [ErrorKind, string, string] {
  const checkRegion = 'Check the region, and any proxy in between.';
  if (status >= 300 && status < 400) {
    return [
      'unavailable',
      'redirected',
      `The key is not sent on to ${location ?? 'another address'}. ${checkRegion}`,
    ];
  }
  if (status === 429) {
    const wait = Number(retryAfter) > 60 ? `${Number(retryAfter)} seconds` : 'a minute';
    return ['unavailable', 'throttled', `Wait ${wait}, then try again.`];
  }
  if (
    (status >= 500 && status !== 501) ||
    [408, 499].includes(status) ||
    (status === 422 && STORAGE_FAILED.test(said))
  ) {
    return ['unavailable', 'server-error', 'Try again later.'];
  }
  // The API sends no pages, so this status says nothing about the key, the route or the query.
  if (isPage) return ['unavailable', 'bad-reply', checkRegion];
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
  if (status === 501) {
    return ['unavailable', 'not-supported', 'Use a server that supports this request.'];
  }
  if (status === 405 || (status === 404 && !said.includes('does not exist'))) {
    return ['unavailable', 'no-such-route', checkRegion];
  }
  // The API gives a reason for a refusal.
  if (status < 300 || status === 407 || (status === 400 && /^(400 )?(bad request)?$/i.test(said))) {
    return ['unavailable', 'bad-reply', checkRegion];
  }
  if (status === 404) return ['invalid', 'not-found', 'Check the id.'];
  return [
    'invalid',
    status === 409 ? 'already-exists' : 'refused',
    'Fix what the message names, then try again.',
  ];
}

function wordsIn(body: string): string {
  const json = tryParseJson(body);
  const { message, error, detail } = isObject(json) ? json : {};
  const words = [message, error, isObject(error) && error.message, detail].find(
    (each) => typeof each === 'string',
  );
  return (words ?? body).trim().slice(0, MAX_SHOWN);
}

function titleOf(page: string): string {
  const title = /<title>([^<]{1,200})</i.exec(page)?.[1]?.trim();
  return title ? ` titled "${title}"` : '';
}
