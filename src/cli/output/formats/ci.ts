import { isError, isWarning, type Finding } from '../../../source/findings/finding.js';
import type { CiReport } from '../ci-report.js';
import type { Format } from './format.js';

/** A format that a CI system reads findings in. */
export const ciFormat = (write: (report: CiReport) => string): Format => ({
  needs: 'ciReport',
  render: ({ ciReport }) => (ciReport ? write(ciReport()) : ''),
});

export const fullMessage = ({ message, help, related = [] }: Finding): string =>
  [message, help, ...related.map(({ file, line }) => `See also ${file}:${line}`)]
    .filter(Boolean)
    .join('\n');

/** The systems agree on `error` and `warning`, and each has its own word for a note. */
export function levelOf(finding: Finding, note: string): string {
  if (isError(finding)) return 'error';
  return isWarning(finding) ? 'warning' : note;
}
