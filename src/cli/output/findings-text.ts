import { isRegularFile, readTextFile } from '../../source/files/files.js';
import {
  isError,
  isWarning,
  SEVERITIES,
  type Finding,
  type Severity,
} from '../../source/findings/finding.js';
import type { TextFile } from '../../source/files/text-file.js';
import { plural } from '../../util/words.js';
import { foldKey, MOST_REPEATS_SHOWN, type FoldCounter } from './folding.js';
import { unbroken, type Paint, type Style } from './terminal.js';
import { widthOf } from './width.js';

const LOOKS: Record<Severity, [label: string, style: Style]> = {
  [SEVERITIES.error]: ['error', 'red'],
  [SEVERITIES.warning]: ['warning', 'yellow'],
  [SEVERITIES.info]: ['note', 'cyan'],
};

const FRAME_WIDTH = 110;
const LEAD_IN = 30;

export const isNote = ({ severity }: Finding): boolean => severity === SEVERITIES.info;

/** Each finding with its line of the user's file, and its repeats folded under it. The text ends with a blank line. */
export function findingsText(
  findings: Finding[],
  files: TextFile[],
  paint: Paint,
  folds?: FoldCounter,
): string {
  const fileNamed = fileFinder(files);
  const blocks = foldsOf(findings).map(([first, ...repeats]) => {
    const count = repeats.length + (folds?.omittedLike(first) ?? 0);
    const head = findingText(first, fileNamed(first.file), paint);
    return `${head}${repeatsText(first, repeats, count, paint)}\n`;
  });
  return blocks.join('\n');
}

function foldsOf(findings: Finding[]): [Finding, ...Finding[]][] {
  const folds = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const key = foldKey(finding, finding.severity);
    const fold = folds.get(key);
    if (fold) fold.push(finding);
    else folds.set(key, [finding]);
  }
  return [...folds.values()];
}

/** Findings come file by file, so only the last file that was read again is kept. */
function fileFinder(files: TextFile[]): (name: string) => TextFile | undefined {
  const byName = new Map(files.map((file) => [file.name, file]));
  let lastRead: TextFile | undefined;
  return (name) => {
    if (byName.has(name)) return byName.get(name);
    if (lastRead?.name !== name) lastRead = fromDisk(name);
    return lastRead;
  };
}

/** For a file that was not kept, or that a plan uses. */
const fromDisk = (name: string): TextFile | undefined =>
  isRegularFile(name) ? readTextFile(name) : undefined;

function repeatsText(first: Finding, repeats: Finding[], count: number, paint: Paint): string {
  if (repeats.length === 0) return '';
  const places = repeats.slice(0, MOST_REPEATS_SHOWN).map(({ file, line, column }, index) => {
    const previous = repeats[index - 1] ?? first;
    return file === previous.file ? `${line}:${column}` : `${file}:${line}:${column}`;
  });
  const rest = count > places.length ? ' and on; -o json lists them all' : '';
  const sentence = `${count} more like it, at ${unbroken(places.join(', '))}${rest}.`;
  return `\n  ${paint('dim', sentence)}`;
}

function findingText(finding: Finding, file: TextFile | undefined, paint: Paint): string {
  const { line, column, severity, rule, message, help } = finding;
  const [label, style] = LOOKS[severity];
  const heading = `${paint('bold', `${finding.file}:${line}:${column}`)}  ${paint(style, label)}  ${paint('dim', rule)}`;
  const others = (finding.related ?? []).map(
    (place) => `See also ${place.file}:${place.line}:${place.column}`,
  );
  const words = [message, help, ...others].filter(Boolean).join('\n').replace(/^/gm, '  ');
  return [unbroken(heading), ...(file ? frame(finding, file, paint, style) : []), words].join('\n');
}

function frame(
  { line, column, endLine, endColumn }: Finding,
  file: TextFile,
  paint: Paint,
  style: Style,
): string[] {
  const text = file.line(line).replaceAll('\t', ' ');
  const start = column - 1;
  const end = Math.max(start + 1, endLine === line ? endColumn - 1 : text.length);
  // A long line, such as minified JSON, is shown only around the finding.
  const indent = Math.min(start, text.length - text.trimStart().length);
  const from = end - indent > FRAME_WIDTH ? Math.max(indent, start - LEAD_IN) : indent;
  const lead = from > indent ? '…' : '';
  const shown =
    lead + text.slice(from, from + FRAME_WIDTH) + (text.length > from + FRAME_WIDTH ? '…' : '');
  const offset = widthOf(lead + text.slice(from, start));
  const marked = text.slice(start, Math.min(end, from + FRAME_WIDTH));
  const carets = '^'.repeat(Math.max(1, widthOf(marked)));
  const gutter = (label: string): string =>
    paint('dim', `  ${label.padStart(String(line).length)} │`);
  return [
    `${gutter(String(line))} ${shown}`,
    `${gutter('')} ${' '.repeat(offset)}${paint(style, carets)}`,
  ];
}

/** "2 errors, 1 warning", or nothing. */
export function tally(findings: Finding[], folds?: FoldCounter): string {
  const counts = {
    error: findings.filter(isError).length + (folds?.omissions.byLevel.error ?? 0),
    warning: findings.filter(isWarning).length + (folds?.omissions.byLevel.warning ?? 0),
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []))
    .join(', ');
}
