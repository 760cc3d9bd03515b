import { ApiError } from '../coralogix/api-error.js';
import { QueryFailure } from '../coralogix/dataprime.js';
import { CxError } from '../source/findings/errors.js';
import type { Problem, Span } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import { UndefinedVariable } from '../viewer/fill.js';
import type { Request } from '../viewer/request.js';

/** What running a query showed. With problems that are errors, the query fails whatever its data. */
export interface Verdict {
  sent: string;
  data: 'found' | 'none' | 'unknown';
  reason?: string;
  problems: Problem[];
  /** Signs that what it shows is wrong. Unlike a problem, one that is ignored leaves a pass. */
  findings?: Problem[];
  /** The filters that left it without data. */
  blamed?: Pointer[];
  /** What was run, if it came to that. */
  request?: Request;
  /** Probes that were skipped. Unlike problems, they have no say in the status. */
  notes?: string[];
}

export const unchecked = (sent: string, reason: string): Verdict => ({
  sent,
  data: 'unknown',
  reason,
  problems: [],
});

export const failed = (sent: string, ...problems: Problem[]): Verdict => ({
  sent,
  data: 'none',
  problems,
});

/** A refusal is the query's fault. An outage never is. */
export function verdictOnError(
  error: unknown,
  sent: string,
  pointer: Pointer,
  spanIn: (said: string) => Span | undefined = () => undefined,
): Verdict {
  if (error instanceof UndefinedVariable) return failed(sent, error.problem);
  if (!(error instanceof CxError)) throw error;
  const isRefusal =
    error instanceof QueryFailure ||
    (error instanceof ApiError && [400, 422].includes(error.status));
  if (error instanceof ApiError && error.code === 'not-supported')
    return unchecked(sent, error.said);
  if (error.kind !== 'invalid' || !isRefusal)
    return unchecked(sent, [error.message, error.help].join('\n'));
  const { said } = error;
  const help = said.includes('TotalSeriesAnalyzed')
    ? 'Narrow the query with label matchers, or shorten the range.'
    : undefined;
  return failed(sent, {
    rule: 'query/refused',
    level: 'error',
    pointer,
    target: spanIn(said),
    message: said,
    help,
  });
}

/** For a lookup that belongs to no query, and so has no status to lose. */
export function skippedOnError(pointer: Pointer, subject: string): (error: unknown) => Problem[] {
  return (error) => {
    if (!(error instanceof CxError)) throw error;
    return [
      { rule: 'server/skipped', level: 'info', pointer, message: `${subject}: ${error.message}` },
    ];
  };
}

/** The span that starts at a line and column, both counted from 0, and covers the word there. */
export function wordAt(text: string, line: number, column: number): Span {
  const before = text.split('\n').slice(0, line);
  const start = Math.min(
    text.length,
    before.reduce((sum, each) => sum + each.length + 1, 0) + column,
  );
  return { start, end: start + (/^(?:[\w$.]+|.)/.exec(text.slice(start))?.[0].length ?? 0) };
}
