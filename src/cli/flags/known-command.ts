import type { Interfaces } from '@oclif/core';
import { CxError } from '../../source/findings/errors.js';
import { commandMeant } from './command-meant.js';
import { CORALOGIX_ONLY_COMMANDS, HOW_TO_HAVE_BOTH } from './coralogix-only.js';

/** What this tool has for a command that only Coralogix's cx has. */
const COUNTERPARTS = new Map([['completions', 'completion']]);

type Config = Interfaces.Config;

/** Words the next step, given the command that was meant. */
type Suggest = (meant: string) => string;

const HELP_FLAGS = ['-h', '--help', '-V', '--version'];

export function requireKnownCommand(config: Config, argv: string[]): void {
  const firstFlag = argv.findIndex((word) => word.startsWith('-'));
  const words = firstFlag < 0 ? argv : argv.slice(0, firstFlag);
  requireKnownWords(config, words, (meant) => `Did you mean ${meant}? See: cx ${meant} --help`);
  if (words.length === 0 && argv.length > 0 && !argv.some((word) => HELP_FLAGS.includes(word)))
    throw new CxError('usage', 'unknown-command', 'No command was given.', 'See: cx --help');
}

/** The words must name a topic, or start with a command. */
export function requireKnownWords(config: Config, words: string[], suggest: Suggest): void {
  for (const [index, word] of words.entries()) {
    const id = words.slice(0, index + 1).join(':');
    if (config.findCommand(id)) return;
    if (!config.findTopic(id)) throw unknownCommand(config, words.slice(0, index), word, suggest);
  }
}

function unknownCommand(config: Config, topic: string[], word: string, suggest: Suggest): CxError {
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
  const help = meant ? suggest(meant) : `See: ${['cx', ...topic].join(' ')} --help`;
  return new CxError('usage', 'unknown-command', `There is no command "${typed}".`, help);
}
