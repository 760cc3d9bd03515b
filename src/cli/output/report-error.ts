import { CxError, UsageError, FindingsError, messageOf } from '../../source/findings/errors.js';
import { BUG, exitWith, INTERRUPTED } from './exit.js';
import { findingsText } from './findings-text.js';
import type { Failure } from './json-shapes.js';
import type { Printer } from './printer.js';
import { hanging, type Terminal } from './terminal.js';

/** The one way in which a command fails. */
export function reportError(thrown: unknown, printer: Printer, command = 'cx'): void {
  const { terminal, format } = printer;
  const error = toCxError(thrown, command);
  if (format.isData) printer.print({ data: failureOf(error, command) });
  if (!format.isData && error instanceof FindingsError)
    terminal.explain(findingsText(error.findings, error.files, terminal.paintNote).trimEnd());
  else terminal.explain(errorText(error, terminal));
  if (process.env.CX_DEBUG && thrown instanceof Error) terminal.explain(thrown.stack ?? '');

  if (error.code === 'interrupted') process.exitCode = INTERRUPTED;
  else if (error.code === 'internal') process.exitCode = BUG;
  else exitWith(error.kind);
}

function failureOf(error: CxError, command: string): Failure {
  const findings = error instanceof FindingsError ? error.findings : undefined;
  const { help = '' } = error;
  // A program cannot read the manual, so its next step always holds a command.
  const runnable = /\bcx [a-z-]/.test(help) ? help : `${help} See: ${command} --help`.trim();
  return { error: { ...error.toJSON(), help: runnable, findings } };
}

export function errorText(
  { message, help }: CxError,
  { paintNote }: Terminal,
  label = 'error',
): string {
  return hanging([`${paintNote('red', `${label}:`)} ${message}`, help].filter(Boolean).join('\n'));
}

function toCxError(thrown: unknown, command: string): CxError {
  if (thrown instanceof CxError) return thrown;
  if (thrown instanceof Error && 'oclif' in thrown) {
    const message = thrown.message
      .replace(/\s*See more help with --help/, '')
      .replace(/^The following errors? occurred:\s*/, '');
    // A key typed in the wrong place would be quoted back as an unexpected argument.
    return new UsageError(message.replace(/(--api-?key=)\S+/gi, '$1…'), `See: ${command} --help`);
  }
  // A full disk or a missing permission is not our bug.
  if (thrown instanceof Error && 'syscall' in thrown && 'path' in thrown)
    return new CxError(
      'invalid',
      'file-system',
      thrown.message,
      'Check the path and its permissions.',
    );
  const help = 'This is a bug in cx-dashboards. Run again with CX_DEBUG=1 and report the output.';
  return new CxError('unavailable', 'internal', messageOf(thrown), help);
}
