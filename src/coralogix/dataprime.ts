import type { Tier } from '../dashboard/queries.js';
import type { TimeRange } from '../util/duration.js';
import { CxError } from '../source/findings/errors.js';
import { parseExactJson } from '../util/exact-json.js';
import { isObject, objectsIn, stringOr, tryParseJson } from '../util/json.js';
import type { ApiRequest, Client } from './client.js';

export interface DataprimeRequest {
  query: string;
  range: TimeRange;
  tier: Tier;
  limit: number;
  syntax?: 'dataprime' | 'lucene';
  defaultSource?: string;
  strictFields?: boolean;
}

export interface ResultRow {
  metadata: Record<string, unknown>;
  labels: Record<string, unknown>;
  userData: unknown;
}

export interface DataprimeResult {
  rows: ResultRow[];
  queryId?: string;
  /** Each has one key, such as `compileWarning`. */
  warnings: Record<string, unknown>[];
  /** The closing line. Without it, rows may be missing. */
  statistics?: Record<string, unknown>;
}

/** The query was accepted and then failed; the reply was still a 200. */
export class QueryFailure extends CxError {
  constructor(
    readonly said: string,
    isTheQuerysFault: boolean,
  ) {
    const message = `The DataPrime query failed: ${said}`;
    const help = isTheQuerysFault
      ? 'Fix the query, then try again.'
      : 'Try again, or narrow the time range.';
    super(isTheQuerysFault ? 'invalid' : 'unavailable', 'query-failed', message, help);
  }
}

const TIERS = { frequent: 'TIER_FREQUENT_SEARCH', archive: 'TIER_ARCHIVE' };
const SOUNDS_LIKE_OUTAGE =
  /internal|unavailable|timed? ?out|deadline|overload|try again|connection|cancel|shutting down|out of memory|upstream|exhausted|broken pipe|too many requests/i;
const SOUNDS_LIKE_QUERY = /cannot (compare|cast|convert)|mismatch|keypath|syntax|by zero|limit/i;
const LINE_KINDS = ['queryId', 'result', 'warning', 'statistics', 'error', 'errors'];

export async function runDataprime(
  client: Client,
  query: DataprimeRequest,
): Promise<DataprimeResult> {
  const metadata = {
    tier: TIERS[query.tier],
    syntax: query.syntax === 'lucene' ? 'QUERY_SYNTAX_LUCENE' : 'QUERY_SYNTAX_DATAPRIME',
    limit: query.limit,
    defaultSource: query.defaultSource,
    startDate: query.range.start.toISOString(),
    endDate: query.range.end.toISOString(),
    strictFieldsValidation: query.strictFields ?? false,
  };
  const request: ApiRequest = {
    method: 'POST',
    path: '/api/v1/dataprime/query',
    body: { query: query.query, metadata },
    shared: true,
    paced: true,
    isThrottled: (body) => /^\{\s*"error".*"rateLimitReached"/m.test(body),
    isWhole: (body) =>
      !body.startsWith('{') || endsQuery(tryParseJson(body.trimEnd().split('\n').at(-1) ?? '')),
    help: 'Fix the query, then try again.',
  };
  const body = await client.text(request);
  const lines = body
    .split('\n')
    .filter((line) => line.trim() !== '')
    .map(tryParseJson);
  const isAnswer = lines.some((line) => isObject(line) && LINE_KINDS.some((kind) => kind in line));
  if (isAnswer && lines.every(isObject)) return resultIn(client, lines);
  throw client.badReply(request, isAnswer ? 'a reply that breaks off' : body);
}

const endsQuery = (line: unknown): boolean =>
  isObject(line) && ('statistics' in line || errorIn(line) !== undefined);

/** A line holds one `error`, or a list of `errors` that are messages or objects with one. */
function errorIn({ error, errors }: Record<string, unknown>): unknown {
  if (error) return error;
  const list: unknown[] = [errors ?? []].flat();
  if (list.length === 0) return undefined;
  const messages = list.map((each) => stringOr(isObject(each) ? each.message : each));
  return { message: messages.map((text, index) => text ?? JSON.stringify(list[index])).join('; ') };
}

function resultIn(client: Client, lines: Record<string, unknown>[]): DataprimeResult {
  const all = (key: string): Record<string, unknown>[] => objectsIn(lines.map((line) => line[key]));
  const rows = all('result').flatMap(({ results }) => objectsIn(results).map(toRow));
  const error = lines.map(errorIn).find((each) => each !== undefined);
  if (error) {
    // Only an error in the API's own shape can be about the query.
    const message = isObject(error) ? stringOr(error.message) : undefined;
    const said = client.withoutKey(message ?? stringOr(error) ?? JSON.stringify(error));
    // A query that gave rows was sound enough to run, so a lone `error` takes evidence to blame it.
    const needsEvidence = rows.length > 0 && lines.some((line) => line.error);
    const isOutage =
      SOUNDS_LIKE_OUTAGE.test(said) || (needsEvidence && !SOUNDS_LIKE_QUERY.test(said));
    throw new QueryFailure(said, message !== undefined && (/compil/i.test(said) || !isOutage));
  }
  const statistics = all('statistics').at(-1);
  const status = stringOr(statistics?.status) ?? 'COMPLETED';
  if (status !== 'COMPLETED') throw new QueryFailure(`it ended with the status ${status}`, false);
  return {
    rows,
    queryId: stringOr(all('queryId')[0]?.queryId),
    warnings: all('warning'),
    statistics,
  };
}

function toRow({ metadata, labels, userData }: Record<string, unknown>): ResultRow {
  const record = (pairs: unknown): Record<string, unknown> =>
    Object.fromEntries(objectsIn(pairs).map(({ key, value }) => [String(key), value]));
  return { metadata: record(metadata), labels: record(labels), userData: parsedIfJson(userData) };
}

function parsedIfJson(userData: unknown): unknown {
  try {
    return typeof userData === 'string' ? parseExactJson(userData) : (userData ?? null);
  } catch {
    return userData;
  }
}

/** The warning, if any, which says that rows are missing because the server could not read them. */
export function readFailureIn({ warnings }: Pick<DataprimeResult, 'warnings'>): string | undefined {
  const names = warnings.flatMap(({ archiveWarning, ...others }) =>
    Object.keys({ ...others, ...(isObject(archiveWarning) && archiveWarning) }),
  );
  return names.find((name) =>
    ['bucketAccessDenied', 'bucketReadFailed', 'scrollTimeoutWarning'].includes(name),
  );
}

export function compileWarnings({ warnings }: Pick<DataprimeResult, 'warnings'>): string[] {
  return objectsIn(warnings.map(({ compileWarning }) => compileWarning)).flatMap(
    ({ warningMessage }) => stringOr(warningMessage) ?? [],
  );
}
