import type { Finding } from '../../../source/findings/finding.js';
import { plural } from '../../../util/words.js';
import type { CiReport } from '../ci-report.js';
import { harmless, unbroken } from '../terminal.js';
import { ciFormat, fullMessage, levelOf } from './ci.js';

/** GitHub's limit for each level in one step. The rest are only in the log. */
const MOST_ANNOTATIONS = 10;

export const github = ciFormat(
  (report) => report.findings.map(annotationOf).join('') + totalsOf(report),
);

function annotationOf(finding: Finding): string {
  const { file, line, column, endLine, endColumn, rule } = finding;
  // GitHub takes columns only within one line.
  const columns = line === endLine && { col: column, endColumn };
  const properties = Object.entries({ file, line, endLine, ...columns, title: rule })
    .map(([key, value]) => `${key}=${escape(String(value), /[%\n:,]/g)}`)
    .join(',');
  // The log shows the message without the properties.
  const heading = `${unbroken(file)}:${line}:${column}: ${rule}`;
  const message = escape(`${heading}: ${fullMessage(finding)}`, /[%\n]/g);
  return `::${levelOf(finding, 'notice')} ${properties}::${message}\n`;
}

function totalsOf({ findings, names }: CiReport): string {
  if (findings.length === 0 && names.length === 0) return '';
  const counts = ['error', 'warning', 'note'].map((level) => ({
    level,
    count: findings.filter((finding) => levelOf(finding, 'note') === level).length,
  }));
  const totals = counts
    .filter(({ level, count }) => count > 0 || level !== 'note')
    .map(({ level, count }) => plural(count, level))
    .join(', ');
  if (counts.every(({ count }) => count <= MOST_ANNOTATIONS)) return `${totals}.\n`;
  return `${totals}. GitHub annotates only ${MOST_ANNOTATIONS} of each level; this log has them all.\n`;
}

const escape = (text: string, special: RegExp): string =>
  harmless(text).replace(special, encodeURIComponent);
