import type { CiReport } from './ci-report.js';
import type { Paint } from './terminal.js';

/** A command's result with its renderings. Only the one that the chosen format uses is computed. */
export interface Output {
  /** What programs get. `json-shapes.ts` has its type for each command. */
  data?: unknown;
  /** What people get. */
  text?: (paint: Paint) => string;
  markdown?: () => string;
  ciReport?: () => CiReport;
  /** Written as it is in every format: a plan, a script, a schema. */
  raw?: string;

  /** People get the data as JSON too. */
  textIsJson?: boolean;
  /** The command goes on running, so a program waits for one line. */
  isOneLine?: boolean;
  /** Set for a query's result, which can be of any size. */
  rowCount?: number;
  /** The data without what only costs an agent tokens. */
  compactData?: () => unknown;

  /** Lines for stderr, after the result. */
  notes?: string[];
  /** The same, but left out when a program reads the result. */
  hints?: string[];
}
