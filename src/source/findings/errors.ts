import type { Finding } from './finding.js';
import type { TextFile } from '../files/text-file.js';

/** `invalid`: the input is wrong or was refused. `usage`: the call is wrong. `unavailable`: we could not find out. */
export type ErrorKind = 'invalid' | 'usage' | 'unavailable';

export interface ErrorReport {
  code: string;
  message: string;
  /** The next step. */
  help?: string;
}

/** A failure that the user can act on. Anything else that is thrown is our bug. */
export class CxError extends Error {
  constructor(
    readonly kind: ErrorKind,
    readonly code: string,
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }

  toJSON(): ErrorReport {
    return { code: this.code, message: this.message, help: this.help };
  }
}

/** The command line, or a function's arguments, are wrong. */
export class UsageError extends CxError {
  constructor(message: string, help?: string) {
    super('usage', 'usage', message, help);
  }
}

/** Input that cannot be used, with the places to fix. */
export class FindingsError extends CxError {
  constructor(
    readonly findings: Finding[],
    /** The files that the findings point into, for showing their lines. */
    readonly files: TextFile[] = [],
  ) {
    const lines = findings.map(
      ({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`,
    );
    super('invalid', 'invalid-input', lines.join('\n'), findings[0]?.help);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function systemCodeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string'
    ? error.code
    : undefined;
}
