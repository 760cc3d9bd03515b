import type { ErrorKind } from '../source/errors.js';

export const EXIT_CODES: Record<ErrorKind, number> = { invalid: 1, usage: 2, unavailable: 3 };

/** Records a failure without stopping. The lowest code stands, so a fault wins over not knowing. */
export function exitWith(kind: ErrorKind): void {
  process.exitCode = Math.min(Number(process.exitCode) || Infinity, EXIT_CODES[kind]);
}
