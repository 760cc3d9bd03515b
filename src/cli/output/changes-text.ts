import { diffArrays } from 'diff';
import type { Change } from '../../dashboard/changes.js';
import type { Result } from '../../deploy/step.js';
import { escapeMarkdown, escapeWithoutMentions } from '../../util/markdown.js';
import { plural } from '../../util/words.js';
import { hanging, oneLine, unbroken, type Paint, type Style } from './terminal.js';

const SIGNS: Record<Change['kind'], [string, Style]> = {
  added: ['+', 'green'],
  removed: ['-', 'red'],
  moved: ['>', 'cyan'],
  changed: ['~', 'yellow'],
};
const LONGEST_VALUE = 300;
/** Past this many differing words, marking each would hide more than it shows. */
const MOST_EDITS = 200;

/** How to write the words that stayed, went and came. */
type Marks = Record<'same' | 'removed' | 'added', (text: string) => string>;

/** The old and new value in one text, with the changed words marked. */
function marked({ before, after }: Change, marks: Marks): string {
  if (before === undefined && after === undefined) return '';
  if (before === undefined && after && typeof after === 'string') return marks.added(after);
  if (after === undefined && before && typeof before === 'string') return marks.removed(before);
  const byWord =
    typeof before === 'string' && typeof after === 'string'
      ? markedWords(before, after, marks)
      : undefined;
  return byWord ?? marks.removed(valueText(before)) + marks.added(valueText(after));
}

function markedWords(before: string, after: string, marks: Marks): string | undefined {
  const words = (text: string): string[] => text.match(/\w+|\s+|[^]/gu) ?? [];
  const parts = diffArrays(words(before), words(after), { maxEditLength: MOST_EDITS });
  const texts = parts?.map(({ value, added, removed }) => {
    const text = value.join('');
    if (added) return marks.added(text);
    return removed ? marks.removed(text) : marks.same(text);
  });
  return texts?.join('');
}

function valueText(value: unknown): string {
  if (value === undefined) return 'not set';
  return JSON.stringify(value).replace(new RegExp(`(?<=^.{${LONGEST_VALUE}}).+`), '…');
}

type Shown = Pick<Result, 'action' | 'changes' | 'notes'> & {
  name?: string | null;
  file: string;
  error?: { message: string; help?: string };
  profile?: string;
};

const ownChanges = ({ changes }: Shown): Change[] =>
  changes.filter(({ subject, kind }) => subject !== 'dashboard' || kind === 'changed');
const differs = ({ action, changes }: Shown): boolean =>
  changes.length > 0 || action === 'conflict' || action === 'failed';

const isWorthShowing = (result: Shown): boolean => differs(result) || result.notes !== undefined;

function remarksOn(result: Shown): string[] {
  const { action, error, notes = [] } = result;
  const undone =
    action === 'conflict' &&
    ownChanges(result).length > 0 &&
    'From the live dashboard to the plan:';
  return [error?.message, error?.help, ...notes, undone].filter((each) => typeof each === 'string');
}

export function changesText(results: Shown[], paint: Paint): string {
  const marks: Marks = {
    same: (text) => text,
    added: (text) => paint('green', `{+${text}+}`),
    removed: (text) => paint('red', `[-${text}-]`),
  };
  const blocks = results.filter(isWorthShowing).map((result) => {
    const { action, name, file, profile } = result;
    const lines = ownChanges(result).flatMap((change) => {
      const [sign, style] = SIGNS[change.kind];
      const detail = marked(change, marks);
      return [
        `  ${paint(style, sign)} ${oneLine(change.summary)}`,
        ...(detail ? [detail.replace(/^/gm, '      ')] : []),
      ];
    });
    const title = paint('bold', `${action} "${oneLine(name ?? file)}"`);
    const origin = paint('dim', profile ? `${file}, profile ${profile}` : file);
    const remarks = remarksOn(result).map((remark) => `  ${hanging(remark, 4)}`);
    return `${[unbroken(`${title}  ${origin}`), ...remarks, ...lines].join('\n')}\n`;
  });
  return blocks.join('\n');
}

export function driftText(results: Shown[]): string {
  const compared = results.filter(({ action }) => action !== 'failed' && action !== 'skipped');
  const drifted = compared.filter(differs).length;
  const failed = results.filter(({ action }) => action === 'failed').length;
  const skipped = results.length - compared.length - failed;
  const drift =
    drifted === 0
      ? `No changes in ${plural(compared.length, 'dashboard')}.`
      : `${drifted} of ${plural(compared.length, 'dashboard')} ${drifted === 1 ? 'differs' : 'differ'}.`;
  return [
    compared.length > 0 && drift,
    failed > 0 && `${plural(failed, 'dashboard')} could not be compared.`,
    skipped > 0 && `${plural(skipped, 'dashboard was', 'dashboards were')} skipped.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** For a comment on a pull request. */
export function changesMarkdown(results: Shown[]): string {
  const text = (value: string): string => escapeWithoutMentions(value, 'entities');
  // Inside <pre> and <code> nobody is mentioned, and a query must stay fit to copy.
  const code = (value: string): string => escapeMarkdown(value, 'entities');
  const marks: Marks = {
    same: code,
    added: (value) => `<ins>${code(value)}</ins>`,
    removed: (value) => `<del>${code(value)}</del>`,
  };
  const blocks = results.filter(isWorthShowing).map((result) => {
    const { action, name, file, profile } = result;
    const items = ownChanges(result).map((change) => {
      const detail = marked(change, marks);
      return `- ${text(oneLine(change.summary))}${detail && `\n  <pre>${detail}</pre>`}`;
    });
    const heading = `### ${text(oneLine(name ?? file))}: ${action}\n\n<code>${code(file)}</code>${profile ? `, profile ${text(profile)}` : ''}`;
    return [heading, ...remarksOn(result).map((remark) => `> ${text(remark)}`), items.join('\n')]
      .filter(Boolean)
      .join('\n\n');
  });
  return [...blocks, driftText(results)].join('\n\n');
}
