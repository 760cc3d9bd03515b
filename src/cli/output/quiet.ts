import type { Result } from '../../deploy/step.js';
import type { Finding } from '../../source/findings/finding.js';
import type { QueryReport } from '../../verify/report.js';
import { isNote } from './findings-text.js';

// What `--quiet` keeps.

export const withoutNotes = <T extends Finding>(findings: T[]): T[] =>
  findings.filter((finding) => !isNote(finding));

/** A query that passes with a warning shows wrong data, so it counts. */
export const problemQueries = <T extends QueryReport>(queries: T[]): T[] =>
  queries.filter(({ status, warnings }) => status !== 'pass' || warnings);

export const quietResult = <T extends Result>(result: T): T => ({
  ...result,
  changes: [],
  findings: withoutNotes(result.findings),
  queries: problemQueries(result.queries),
});

export const isSkippedStep = ({ rule }: Finding): boolean => rule === 'server/skipped';

/** Quiet data has no notes, but a step that was skipped must not read as a pass. These go to stderr. */
export function skippedSteps(findings: Finding[]): string[] {
  const skipped = findings.filter(isSkippedStep);
  return [...new Set(skipped.map(({ message }) => `Note: ${message}`))];
}
