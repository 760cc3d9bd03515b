import { CxError } from '../../source/findings/errors.js';
import type { DataRow } from './rows.js';

/** Nanoseconds since the epoch; the end is not included. */
export interface NanoRange {
  start: bigint;
  end: bigint;
}

/** Gives each row in the range to `visit`, until that returns false. */
export type Dataset = (range: NanoRange | undefined, visit: (row: DataRow) => boolean) => void;

export interface Environment {
  /** Throws if there is no such dataset. */
  dataset(name: string): Dataset;
  defaultSource: string;
  now: bigint;
  /** The request's range, for a source that sets none. */
  range?: NanoRange;
  timeLimitSeconds?: number;
}

/** What a stage gives its rows to. `push` returns whether more are wanted. */
export interface Sink {
  push(row: DataRow): boolean;
  end(): void;
}

export const LIMITS = { rowsHeld: 1_000_000, rowsMade: 20_000_000, valueLength: 10_000_000 };

export const overLimit = (what: string): CxError =>
  new CxError(
    'invalid',
    'over-limit',
    `The query is past the limit of ${what}.`,
    'Filter or aggregate earlier.',
  );

export function requireRoom(rowsHeld: number): void {
  if (rowsHeld > LIMITS.rowsHeld) {
    throw overLimit(`${LIMITS.rowsHeld} rows or groups held in memory`);
  }
}

/** One run of a query, with what it has used up. */
export class Execution {
  private readonly started = performance.now();
  private ticks = 0;
  private made = 0;

  constructor(readonly environment: Environment) {}

  tick(): void {
    const { timeLimitSeconds = Infinity } = this.environment;
    if (++this.ticks % 256 === 0 && performance.now() - this.started > timeLimitSeconds * 1000) {
      throw overLimit(`${timeLimitSeconds} seconds`);
    }
  }

  /** For a row that a join or an explode adds. */
  countMade(): void {
    this.tick();
    if (++this.made > LIMITS.rowsMade) {
      throw overLimit(`${LIMITS.rowsMade} rows made by join and explode`);
    }
  }
}
