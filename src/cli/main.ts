import { Config, run, settings } from '@oclif/core';
import { CxError, messageOf, systemCodeOf } from '../source/findings/errors.js';
import { packagePath } from '../util/package.js';
import { nearest } from '../util/words.js';
import { commandFirst, formatIn, withoutSwitchValues } from './flags/argv.js';
import { DEFAULT_FORMAT } from './output/formats/index.js';
import { Printer } from './output/printer.js';
import { reportError } from './output/report-error.js';
import { Terminal } from './output/terminal.js';

export async function main(typed: string[]): Promise<void> {
  // oclif's own listener throws.
  process.stdout.removeAllListeners('error').on('error', reportLostOutput);
  // With stderr gone, there is nowhere to say so.
  process.stderr.on('error', () => undefined);
  // Node would exit with 1, which says that the input is wrong.
  process.on('uncaughtException', (error) => {
    reportError(error, new Printer(new Terminal(), formatIn(typed)));
    process.exit();
  });
  // Under NODE_ENV=development or test, oclif would look for the commands' TypeScript source.
  settings.enableAutoTranspile = false;
  try {
    const config = await Config.load({
      root: packagePath(''),
      userPlugins: false,
      devPlugins: false,
    });
    const argv = commandFirst(withoutSwitchValues(typed));
    requireKnownCommand(config, argv);
    await run(argv, config);
  } catch (error) {
    reportError(error, new Printer(new Terminal(), formatIn(typed)));
  }
}

/** `cx ... | head` closes the pipe early. The work goes on, since stopping a deploy half-way would be worse. */
function reportLostOutput(error: unknown): void {
  if (systemCodeOf(error) === 'EPIPE') return;
  const message = `Cannot write to stdout: ${messageOf(error)}.`;
  reportError(
    new CxError('invalid', 'write-failed', message, 'Check where it leads.'),
    new Printer(new Terminal(), DEFAULT_FORMAT),
  );
}

function requireKnownCommand(config: Config, argv: string[]): void {
  const firstFlag = argv.findIndex((word) => word.startsWith('-'));
  const words = firstFlag < 0 ? argv : argv.slice(0, firstFlag);
  let known = '';
  for (const word of words) {
    const id = known + word;
    if (config.findCommand(id)) return;
    if (!config.findTopic(id)) {
      const typed = id.replaceAll(':', ' ');
      const names = [...config.commandIDs, ...config.topics.map(({ name }) => name)].map((name) =>
        name.replaceAll(':', ' '),
      );
      const meant = nearest(typed, names) ?? names.find((name) => name.endsWith(` ${word}`));
      const help = meant
        ? `Did you mean ${meant}? See: cx ${meant} --help`
        : `See: cx ${known.replaceAll(':', ' ')}--help`;
      throw new CxError('usage', 'unknown-command', `There is no command "${typed}".`, help);
    }
    known = `${id}:`;
  }
  if (
    words.length === 0 &&
    argv.length > 0 &&
    !argv.some((word) => ['-h', '--help', '-V', '--version'].includes(word))
  ) {
    throw new CxError('usage', 'unknown-command', 'No command was given.', 'See: cx --help');
  }
}
