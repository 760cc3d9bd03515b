import { DASHBOARD_ID_LENGTH } from '../../dashboard/ids.js';
import { CxError, UsageError, messageOf } from '../../source/findings/errors.js';
import { nearest, shellWord } from '../../util/words.js';
import type { Format } from '../output/formats/format.js';
import { DEFAULT_FORMAT, formatNamed } from '../output/formats/index.js';
import { CORALOGIX_ONLY_FLAGS, HOW_TO_HAVE_BOTH } from './coralogix-only.js';
import { GLOBAL_FLAGS } from './global-flags.js';

function globalFlag(word: string): { takesNext: boolean } | undefined {
  for (const [name, { char, type }] of Object.entries(GLOBAL_FLAGS)) {
    if (word === `--${name}` || word === `-${char}`) return { takesNext: type === 'option' };
    if (word.startsWith(`--${name}=`) || (char && word.startsWith(`-${char}`)))
      return { takesNext: false };
  }
  return undefined;
}

/** Coralogix's cx takes global flags before the command's words too; oclif wants them after. */
export function commandFirst(argv: string[]): string[] {
  const words: string[] = [];
  const flags: string[] = [];
  let index = 0;
  for (; index < argv.length; index++) {
    const word = argv[index] ?? '';
    const flag = globalFlag(word);
    if (flag) flags.push(word, ...(flag.takesNext ? argv.slice(++index, index + 1) : []));
    else if (word.startsWith('-')) break;
    else words.push(word);
  }
  return words[0] === 'help'
    ? [...words.slice(1), '--help']
    : [...words, ...flags, ...argv.slice(index)];
}

/** Coralogix's cx takes `profile` for `profiles`. */
export const withoutAlias = (argv: string[]): string[] =>
  argv[0] === 'profile' ? argv.with(0, 'profiles') : argv;

/** One id in 64 that Coralogix mints starts with a dash, and is still not a flag. */
export function idsAsArguments(argv: string[], flagNames: string[]): string[] {
  const isId = (word: string, index: number): boolean =>
    word.length === DASHBOARD_ID_LENGTH &&
    /^-[\w-]+$/.test(word) &&
    !flagNames.includes(word.slice(2)) &&
    !globalFlag(argv[index - 1] ?? '')?.takesNext;
  const ids = argv.includes('--') ? [] : argv.filter(isId);
  return ids.length > 0 ? [...argv.filter((word) => !ids.includes(word)), '--', ...ids] : argv;
}

/** Coralogix's cx lets this switch take a value. */
export const withoutSwitchValues = (argv: string[]): string[] =>
  argv.map((word) =>
    word.replace(
      /^--(strict-fields-validation)=(true|false)$/,
      (_, name: string, value) => `--${value === 'true' ? '' : 'no-'}${name}`,
    ),
  );

/** oclif's error for an unknown flag, retold with the flag that was probably meant. */
export function mistypedFlag(error: unknown, names: string[]): CxError | undefined {
  const typed = /^Nonexistent flags?: --([\w-]+)/.exec(messageOf(error))?.[1];
  if (typed && CORALOGIX_ONLY_FLAGS.includes(typed)) {
    const message = `--${typed} is a flag of Coralogix's own cx, and this is cx-dashboards.`;
    return new UsageError(message, HOW_TO_HAVE_BOTH);
  }
  const meant = typed && nearest(typed, names);
  return meant
    ? new UsageError(`There is no flag --${typed}.`, `Did you mean --${meant}?`)
    : undefined;
}

/** This call with one more flag, ready to be run again. A key is not repeated. */
export function callWith(flag: string): string {
  const typed = commandFirst(process.argv.slice(2));
  const words = typed.map((word, index) =>
    typed[index - 1] === '--api-key' ? 'KEY' : shellWord(word.replace(/^(--api-key=).*/s, '$1KEY')),
  );
  return [
    'cx',
    ...words.toSpliced(words.includes('--') ? words.indexOf('--') : Infinity, 0, flag),
  ].join(' ');
}

/** The format asked for, for an error that comes before the flags are parsed. */
export function formatIn(argv: string[]): Format {
  const [, written] = /(?:^|\0)(?:-o|--output)[\0=]?(\w+)/.exec(argv.join('\0')) ?? [];
  return formatNamed(written) ?? DEFAULT_FORMAT;
}
