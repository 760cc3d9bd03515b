import { likenessOf, MOST_REPEATS_SHOWN, type Brief } from '../../check/brief.js';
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
import { unbroken, type Paint, type Style } from './terminal.js';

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
  brief?: Brief,
): string {
  const byName = new Map(files.map((file) => [file.name, file]));
  let last: TextFile | undefined;
  const fileNamed = (name: string): TextFile | undefined =>
    byName.get(name) ?? (last?.name === name ? last : (last = fromDisk(name)));
  const groups = new Map<string, [Finding, ...Finding[]]>();
  for (const finding of findings) {
    const key = likenessOf(finding, finding.severity);
    if (!groups.get(key)?.push(finding)) groups.set(key, [finding]);
  }
  return [...groups.values()]
    .map(
      ([first, ...repeats]) =>
        `${findingText(first, fileNamed(first.file), paint)}${repeatsText(first, repeats, repeats.length + (brief?.unlistedLike(first) ?? 0), paint)}\n`,
    )
    .join('\n');
}

/** For a file that was not kept, or that a plan uses. */
const fromDisk = (name: string): TextFile | undefined =>
  isRegularFile(name) ? readTextFile(name) : undefined;

function repeatsText(first: Finding, repeats: Finding[], count: number, paint: Paint): string {
  if (repeats.length === 0) return '';
  const places = repeats
    .slice(0, MOST_REPEATS_SHOWN)
    .map(
      ({ file, line, column }, index) =>
        `${file === (repeats[index - 1] ?? first).file ? '' : `${file}:`}${line}:${column}`,
    );
  const rest = count - places.length;
  return `\n  ${paint('dim', `${count} more like it, at ${unbroken(places.join(', '))}${rest > 0 ? ' and on; -o json lists them all' : ''}.`)}`;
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
  const carets = '^'.repeat(Math.min(end, from + FRAME_WIDTH) - start);
  const gutter = (label: string): string =>
    paint('dim', `  ${label.padStart(String(line).length)} │`);
  return [
    `${gutter(String(line))} ${shown}`,
    `${gutter('')} ${' '.repeat(lead.length + start - from)}${paint(style, carets)}`,
  ];
}

/** "2 errors, 1 warning", or nothing. */
export function tally(findings: Finding[], brief?: Brief): string {
  const counts = {
    error: findings.filter(isError).length + (brief?.unlisted.error ?? 0),
    warning: findings.filter(isWarning).length + (brief?.unlisted.warning ?? 0),
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? plural(count, noun) : []))
    .join(', ');
}
