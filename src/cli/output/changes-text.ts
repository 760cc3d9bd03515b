import { diffArrays } from 'diff';
import type { Change } from '../../dashboard/changes.js';
import type { Result } from '../../deploy/step.js';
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

type Mark = (text: string, state: 'same' | 'removed' | 'added') => string;

/** The old and new value in one text, with the changed words marked. */
function marked({ before, after }: Change, mark: Mark): string {
  if (before === undefined && after === undefined) return '';
  const words = (text: string): string[] => text.match(/\w+|\s+|[^]/gu) ?? [];
  const [only] = [before, after].filter((value) => value !== undefined);
  if (typeof only === 'string' && only !== '' && (before === undefined || after === undefined))
    return mark(only, before === undefined ? 'added' : 'removed');
  const parts =
    typeof before === 'string' && typeof after === 'string'
      ? diffArrays(words(before), words(after), { maxEditLength: MOST_EDITS })
      : undefined;
  if (parts)
    return parts
      .map(({ value, added, removed }) =>
        mark(value.join(''), added ? 'added' : removed ? 'removed' : 'same'),
      )
      .join('');
  const shown = (value: unknown): string =>
    value === undefined
      ? 'not set'
      : JSON.stringify(value).replace(new RegExp(`(?<=^.{${LONGEST_VALUE}}).+`), '…');
  return mark(shown(before), 'removed') + mark(shown(after), 'added');
}

type Shown = Pick<Result, 'action' | 'changes' | 'notes'> & {
  name?: string | null;
  file: string;
  error?: { message: string; help?: string };
  profile?: string;
};

const ownChanges = ({ changes }: Shown): Change[] =>
  changes.filter(({ subject, kind }) => subject !== 'dashboard' || kind === 'changed');
const isNews = ({ action, changes }: Shown): boolean =>
  changes.length > 0 || action === 'conflict' || action === 'failed';

const isWorthShowing = (result: Shown): boolean => isNews(result) || result.notes !== undefined;

function remarksOn(result: Shown): string[] {
  const { action, error, notes = [] } = result;
  const undone =
    action === 'conflict' &&
    ownChanges(result).length > 0 &&
    'From the live dashboard to the plan:';
  return [error?.message, error?.help, ...notes, undone].filter((each) => typeof each === 'string');
}

export function changesText(results: Shown[], paint: Paint): string {
  const mark: Mark = (text, state) =>
    state === 'same'
      ? text
      : state === 'added'
        ? paint('green', `{+${text}+}`)
        : paint('red', `[-${text}-]`);
  const blocks = results.filter(isWorthShowing).map((result) => {
    const { action, name, file, profile } = result;
    const lines = ownChanges(result).flatMap((change) => {
      const [sign, style] = SIGNS[change.kind];
      const detail = marked(change, mark);
      return [
        `  ${paint(style, sign)} ${oneLine(change.summary)}`,
        ...(detail ? [detail.replace(/^/gm, '      ')] : []),
      ];
    });
    const heading = `${paint('bold', `${action} "${oneLine(name ?? file)}"`)}  ${paint('dim', profile ? `${file}, profile ${profile}` : file)}`;
    return `${[unbroken(heading), ...remarksOn(result).map((remark) => `  ${hanging(remark, 4)}`), ...lines].join('\n')}\n`;
  });
  return blocks.join('\n');
}

export function driftText(results: Shown[]): string {
  const compared = results.filter(({ action }) => action !== 'failed');
  const [drifted, failed] = [compared.filter(isNews).length, results.length - compared.length];
  const drift =
    drifted === 0
      ? `No changes in ${plural(compared.length, 'dashboard')}.`
      : `${drifted} of ${plural(compared.length, 'dashboard')} ${drifted === 1 ? 'differs' : 'differ'}.`;
  return [
    compared.length > 0 && drift,
    failed > 0 && `${plural(failed, 'dashboard')} could not be compared.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** For a comment on a pull request. Every character that Markdown or HTML could act on is written as an entity. */
export function changesMarkdown(results: Shown[]): string {
  const text = (value: string): string =>
    value.replace(/[&<>\\`*_[\]|~#@!$\r\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  const mark: Mark = (value, state) =>
    state === 'same'
      ? text(value)
      : state === 'added'
        ? `<ins>${text(value)}</ins>`
        : `<del>${text(value)}</del>`;
  const blocks = results.filter(isWorthShowing).map((result) => {
    const { action, name, file, profile } = result;
    const items = ownChanges(result).map((change) => {
      const detail = marked(change, mark);
      return `- ${text(oneLine(change.summary))}${detail && `\n  <pre>${detail}</pre>`}`;
    });
    const heading = `### ${text(oneLine(name ?? file))}: ${action}\n\n<code>${text(file)}</code>${profile ? `, profile ${text(profile)}` : ''}`;
    return [heading, ...remarksOn(result).map((remark) => `> ${text(remark)}`), items.join('\n')]
      .filter(Boolean)
      .join('\n\n');
  });
  return [...blocks, driftText(results)].join('\n\n');
}
