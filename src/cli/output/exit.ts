import type { ErrorKind } from '../../source/findings/errors.js';

const EXIT_CODES: Record<ErrorKind, number> = { invalid: 1, usage: 2, unavailable: 3 };

/** EX_SOFTWARE in sysexits.h. */
export const BUG = 70;
export const INTERRUPTED = 130;

export const EXIT_MEANINGS = {
  0: 'Done. Warnings and queries without data count only under --strict.',
  [EXIT_CODES.invalid]:
    'The input is wrong or was refused: errors, a failed query, drift, or a deploy that failed or conflicted.',
  [EXIT_CODES.usage]: 'Wrong usage.',
  [EXIT_CODES.unavailable]:
    'Could not find out: no credentials, unauthorised, unreachable or throttled. 1 wins over 3.',
  [BUG]: 'A bug in cx-dashboards. Running it again will not help; please report it.',
  [INTERRUPTED]: 'Stopped at a question; nothing was written.',
};

/** Records a failure without stopping. The lowest code stands, so a fault wins over not knowing. A bug wins over both. */
export function exitWith(kind: ErrorKind): void {
  if (process.exitCode === BUG) return;
  process.exitCode = Math.min(Number(process.exitCode) || Infinity, EXIT_CODES[kind]);
}
