import type { Finding } from '../../../source/findings/finding.js';
import { harmless } from '../terminal.js';
import { ciFormat, fullMessage, levelOf } from './ci.js';

export const github = ciFormat(({ findings }) => findings.map(annotationOf).join(''));

function annotationOf(finding: Finding): string {
  const { file, line, column, endLine, endColumn, rule } = finding;
  // GitHub takes columns only within one line.
  const columns = line === endLine && { col: column, endColumn };
  const properties = Object.entries({ file, line, endLine, ...columns, title: rule })
    .map(([key, value]) => `${key}=${escape(String(value), /[%\n:,]/g)}`)
    .join(',');
  const message = escape(fullMessage(finding), /[%\n]/g);
  return `::${levelOf(finding, 'notice')} ${properties}::${message}\n`;
}

const escape = (text: string, special: RegExp): string =>
  harmless(text).replace(special, encodeURIComponent);
