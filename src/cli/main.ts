import { Config, run, settings, type Command } from '@oclif/core';
import { CxError, messageOf, systemCodeOf } from '../source/findings/errors.js';
import { packagePath } from '../util/package.js';
import { commandFirst, formatIn, withoutAlias, withoutSwitchValues } from './flags/argv.js';
import { requireKnownCommand } from './flags/known-command.js';
import { DEFAULT_FORMAT } from './output/formats/index.js';
import { Printer } from './output/printer.js';
import { reportError } from './output/report-error.js';
import { Terminal } from './output/terminal.js';

type LoadCommand = (id: string) => Promise<{ default: Command.Class }>;

export async function main(typed: string[], loadCommand: LoadCommand): Promise<void> {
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
    takeCommandsFrom(loadCommand, config);
    const argv = withoutAlias(commandFirst(withoutSwitchValues(typed)));
    requireKnownCommand(config, argv);
    await run(argv, config);
  } catch (error) {
    reportError(error, new Printer(new Terminal(), formatIn(typed)));
  }
}

/** oclif would look for a file for each command, and they are all in one script. */
function takeCommandsFrom(loadCommand: LoadCommand, config: Config): void {
  for (const plugin of config.plugins.values()) {
    plugin.findCommand = async (id: string) => {
      const { default: command } = await loadCommand(id);
      return Object.assign(command, { id, plugin });
    };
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
