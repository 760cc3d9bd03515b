import type { Config } from '@oclif/core';
import { CxError } from '../../source/findings/errors.js';
import { looseName, nearest, typoCost } from '../../util/words.js';
import { CORALOGIX_ONLY_COMMANDS, HOW_TO_HAVE_BOTH } from './coralogix-only.js';

/** Words that other tools have for our commands. With no topic typed, the first that has the word is meant. */
const SYNONYMS: Record<string, string[]> = {
  'dashboards check': ['validate', 'lint'],
  'dashboards catalog': ['list', 'ls'],
  'dashboards deploy': ['apply', 'push'],
  'dashboards diff': ['plan'],
  'dashboards pull': ['export'],
  'dashboards get': ['show', 'describe'],
  'dashboards folders list': ['ls'],
  'dataprime check': ['validate', 'lint'],
  'metrics search': ['list', 'ls'],
  'profiles list': ['ls', 'show'],
};

/** What this tool has for a command that only Coralogix's cx has. */
const COUNTERPARTS = new Map([['completions', 'completion']]);

/** The last words of the commands that write or delete, in a team or on disk. */
const WRITES = [
  'add',
  'create',
  'delete',
  'deploy',
  'import',
  'pull',
  'replace',
  'restore',
  'scaffold',
  'set-default',
];

const HELP_FLAGS = ['-h', '--help', '-V', '--version'];

export function requireKnownCommand(config: Config, argv: string[]): void {
  const firstFlag = argv.findIndex((word) => word.startsWith('-'));
  const words = firstFlag < 0 ? argv : argv.slice(0, firstFlag);
  for (const [index, word] of words.entries()) {
    const id = words.slice(0, index + 1).join(':');
    if (config.findCommand(id)) return;
    if (!config.findTopic(id)) throw unknownCommand(config, words.slice(0, index), word);
  }
  if (words.length === 0 && argv.length > 0 && !argv.some((word) => HELP_FLAGS.includes(word)))
    throw new CxError('usage', 'unknown-command', 'No command was given.', 'See: cx --help');
}

function unknownCommand(config: Config, topic: string[], word: string): CxError {
  const typed = [...topic, word].join(' ');
  if (CORALOGIX_ONLY_COMMANDS.includes(typed)) {
    const message = `"${typed}" is a command of Coralogix's own cx, and this is cx-dashboards.`;
    const ours = COUNTERPARTS.get(typed);
    const help = ours
      ? `${HOW_TO_HAVE_BOTH} For its own, see: cx ${ours} --help`
      : HOW_TO_HAVE_BOTH;
    return new CxError('usage', 'unknown-command', message, help);
  }
  const ids = [...config.commandIDs, ...config.topics.map(({ name }) => name)];
  const names = ids.map((id) => id.replaceAll(':', ' '));
  const meant = commandMeant(names, topic, word);
  const help = meant
    ? `Did you mean ${meant}? See: cx ${meant} --help`
    : `See: ${['cx', ...topic].join(' ')} --help`;
  return new CxError('usage', 'unknown-command', `There is no command "${typed}".`, help);
}

function commandMeant(names: string[], topic: string[], word: string): string | undefined {
  const inTopic = (last: string): string => [...topic, last].join(' ');
  const isSibling = (name: string): boolean => name === inTopic(lastWord(name));

  const synonyms = Object.keys(SYNONYMS).filter((name) => SYNONYMS[name]?.includes(word));
  const synonym = topic.length === 0 ? synonyms[0] : synonyms.find(isSibling);
  if (synonym) return synonym;

  // The topic is left out of the comparison, where it would make any two verbs look alike.
  const siblings = names.filter(isSibling).map(lastWord);
  const typo = nearest(
    word,
    siblings.filter((sibling) => !WRITES.includes(sibling) || isSlipFor(word, sibling)),
  );
  if (typo) return inTopic(typo);
  const elsewhere = names.filter((name) => lastWord(name) === word);
  return elsewhere.find((name) => name === `dashboards ${word}`) ?? elsewhere[0];
}

/** One wrong key. `deleted` and `deploys` are not slips: they ask for a list. */
function isSlipFor(word: string, verb: string): boolean {
  const isInflected = word === `${verb}d` || word === `${verb}s`;
  return !isInflected && typoCost(looseName(word), looseName(verb)) <= 1;
}

const lastWord = (name: string): string => name.slice(name.lastIndexOf(' ') + 1);
