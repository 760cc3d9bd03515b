import { runProbe } from '../coralogix/batch/batcher.js';
import type { Client } from '../coralogix/client.js';
import { QueryFailure, readFailureIn } from '../coralogix/dataprime.js';
import { parseDataprime } from '../dataprime/parse.js';
import { rangeEndingAt, secondsIn, type TimeRange } from '../util/duration.js';
import { answerTo, hasData, type Answer } from '../viewer/answer.js';
import type { Request } from '../viewer/request.js';

// A viewer's whole range can mean terabytes of logs, so a DataPrime query is tried on the end of it first.

const RECENT_SECONDS = 15 * 60;
const WIDE_SECONDS = 24 * 3600;
const LISTED_ROWS = 100;
/** Coralogix cuts a widget's result here. */
export const MOST_WIDGET_ROWS = 2000;

export const recentOf = (range: TimeRange): TimeRange =>
  rangeEndingAt(range.end, Math.min(RECENT_SECONDS, secondsIn(range)));

/** Long enough that a field or value which it lacks is unlikely to be real. */
export const wideOf = (range: TimeRange): TimeRange =>
  rangeEndingAt(range.end, Math.max(WIDE_SECONDS, secondsIn(range)));

/** One row of a total, a page of a list, and enough groups to see that there are too many. */
export function rowLimitFor({ site, unfiltered }: Request): number {
  if (site.owner.kind === 'variable') return 1;
  const stages = parseDataprime(unfiltered).root?.stages ?? [];
  const last = stages.findLast(({ kind }) =>
    ['groupby', 'countby', 'multigroupby', 'distinct'].includes(kind),
  );
  if (!last) return LISTED_ROWS;
  const isTotal = (last.kind === 'groupby' || last.kind === 'countby') && last.keys.length === 0;
  return isTotal ? 1 : MOST_WIDGET_ROWS + 1;
}

/** Whether its rows are groups or a total, rather than a page of a list. */
export const isAggregated = (request: Request): boolean => rowLimitFor(request) !== LISTED_ROWS;

/** What a viewer gets: all of it for PromQL, and for DataPrime the last minutes, unless they are empty. */
export async function sampleOf(client: Client, request: Request): Promise<Answer> {
  const recent = await answerOver(client, request, recentOf(request.filled.range));
  return hasData(recent) ? recent : wholeAnswer(client, request);
}

/** What a viewer gets over the whole range. The client shares equal requests, so asking again is free. */
export const wholeAnswer = (client: Client, request: Request): Promise<Answer> =>
  answerOver(client, request, request.filled.range);

async function answerOver(client: Client, request: Request, range: TimeRange): Promise<Answer> {
  if (request.site.language === 'promql') return answerTo(client, request);
  const extent = { range, limit: rowLimitFor(request) };
  return requireAllRead(await answerTo(client, request, extent, runProbe));
}

export function requireAllRead<Result extends Pick<Answer, 'warnings' | 'statistics'>>(
  result: Result,
): Result {
  if (!result.statistics)
    throw new QueryFailure('the reply ends without its closing statistics line.', false);
  const failure = readFailureIn(result);
  if (failure)
    throw new QueryFailure(`Coralogix could not read all of the data (${failure}).`, false);
  return result;
}
