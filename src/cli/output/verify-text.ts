import type { Language } from '../../dashboard/queries.js';
import type { Finding } from '../../source/findings/finding.js';
import type { TextFile } from '../../source/files/text-file.js';
import type { QueryReport, Status } from '../../verify/report.js';
import { findingsText, isNote } from './findings-text.js';
import { hanging, oneLine, unbroken, type Paint, type Style } from './terminal.js';
import { padToWidth, widthOf } from './width.js';

const LANGUAGES: Record<Language, string> = {
  promql: 'PromQL',
  dataprime: 'DataPrime',
  lucene: 'Lucene',
};

/** A person reads "pass" as "all is well", so a pass that has a warning is not called one. */
type Outcome = Status | 'warning';
const outcomeOf = ({ status, warnings }: QueryReport): Outcome =>
  status === 'pass' && warnings ? 'warning' : status;

const COUNTED: [Outcome, string][] = [
  ['warning', 'with warnings'],
  ['empty', 'empty'],
  ['fail', 'failed'],
  ['unchecked', 'unchecked'],
];
const STYLES: Record<Outcome, Style> = {
  pass: 'green',
  warning: 'yellow',
  empty: 'yellow',
  fail: 'red',
  unchecked: 'yellow',
};

type Listed = QueryReport & { profile?: string };

/** One line for each query. A failure's reason is left to its finding, and a reason is not repeated. */
export function queriesText(queries: Listed[], paint: Paint): string {
  const titleOf = ({ widget, profile }: Listed): string =>
    oneLine(`${profile ? `[${profile}] ` : ''}${widget || '(untitled)'}`);
  const width = Math.min(
    48,
    queries.reduce((widest, query) => Math.max(widest, widthOf(titleOf(query))), 0),
  );
  const explained = new Set<string>();
  const lines = queries.flatMap((query) => {
    const { language, file, line, reason = '' } = query;
    const status = outcomeOf(query);
    const row = [
      paint(STYLES[status], status.padEnd(9)),
      padToWidth(titleOf(query), width),
      LANGUAGES[language].padEnd(9),
      paint('dim', `${unbroken(file)}:${line}`),
    ].join('  ');
    const isNew = status === 'empty' || (status === 'unchecked' && !explained.has(reason));
    if (status === 'unchecked') explained.add(reason);
    return isNew && reason ? [row, paint('dim', reason.replace(/^/gm, ' '.repeat(11)))] : [row];
  });
  return lines.map((line) => `${line}\n`).join('');
}

/** "PromQL 5/6 (1 empty), DataPrime 0/2 (2 unchecked)". */
export function verifiedText(queries: QueryReport[]): string {
  const parts = Object.entries(LANGUAGES).flatMap(([language, name]) => {
    const ours = queries.filter((query) => query.language === language);
    if (ours.length === 0) return [];
    const count = (outcome: Outcome): number =>
      ours.filter((query) => outcomeOf(query) === outcome).length;
    const rest = COUNTED.filter(([outcome]) => count(outcome) > 0).map(
      ([outcome, words]) => `${count(outcome)} ${words}`,
    );
    const passed = `${name} ${count('pass')}/${ours.length}`;
    return rest.length > 0 ? `${passed} (${rest.join(', ')})` : passed;
  });
  return parts.join(', ') || 'no queries';
}

/** Notes on style stay hidden; a note that a step was skipped does not. */
export function liveFindingsText(findings: Finding[], files: TextFile[], paint: Paint): string {
  const skipped = new Set(
    findings
      .filter(({ rule }) => rule === 'server/skipped')
      .map(({ message }) => `Note: ${hanging(message)}\n`),
  );
  return [
    findingsText(
      findings.filter((finding) => !isNote(finding)),
      files,
      paint,
    ),
    ...skipped,
  ]
    .filter(Boolean)
    .join('\n');
}
