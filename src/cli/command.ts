import { Command, type Interfaces } from '@oclif/core';
import { formatIn, idsAsArguments, mistypedFlag } from './flags/argv.js';
import { GLOBAL_FLAGS } from './flags/global-flags.js';
import type { Output } from './output/output.js';
import { Printer } from './output/printer.js';
import { reportError } from './output/report-error.js';
import { Session } from './session.js';
import { Terminal } from './output/terminal.js';

interface Started<T extends typeof CxCommand> {
  session: Session;
  flags: Interfaces.InferredFlags<T['flags']>;
  args: Interfaces.InferredArgs<T['args']>;
  /** Every argument that is not a flag. */
  words: string[];
  /** Whether a flag was given, and does not just have its default. */
  isTyped: (flag: string) => boolean;
}

export abstract class CxCommand extends Command {
  static override baseFlags = GLOBAL_FLAGS;
  private session: Session | undefined;

  /** Does the command's work. What it returns is printed in the format that was chosen. */
  protected abstract execute(): Promise<Output | void>;

  async run(): Promise<void> {
    const output = await this.execute();
    if (output) this.session?.printer.print(output);
  }

  protected async start<T extends typeof CxCommand>(command: T): Promise<Started<T>> {
    const { flags, args, strict } = command;
    const argv =
      'id' in (args ?? {}) || !strict
        ? idsAsArguments(this.argv, Object.keys(flags ?? {}))
        : this.argv;
    const parsed = await this.parse({ flags, args, strict, baseFlags: GLOBAL_FLAGS }, argv).catch(
      (error: unknown) => {
        throw mistypedFlag(error, Object.keys({ ...GLOBAL_FLAGS, ...flags })) ?? error;
      },
    );
    const isTyped = (name: string): boolean =>
      parsed.raw.some((token) => token.type === 'flag' && token.flag === name);
    this.session = new Session(parsed.flags);
    return {
      ...parsed,
      session: this.session,
      words: parsed.argv,
      isTyped,
    } as unknown as Started<T>;
  }

  protected override catch(error: unknown): Promise<void> {
    const printer = this.session?.printer ?? new Printer(new Terminal(), formatIn(this.argv));
    reportError(error, printer, `cx ${this.id?.replaceAll(':', ' ')}`);
    return Promise.resolve();
  }

  protected override finally(): Promise<void> {
    this.session?.terminal.clearStatus();
    return Promise.resolve();
  }
}
