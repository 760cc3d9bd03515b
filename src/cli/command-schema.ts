import type { Command, Interfaces } from '@oclif/core';
import { GLOBAL_FLAGS } from './global-flags.js';

interface Argument {
  name: string;
  required: boolean;
  description?: string;
  default?: unknown;
  type: 'boolean' | 'string' | 'array';
  /** How it is typed; absent for a positional argument. */
  flag?: string;
  options?: readonly string[];
}

interface Entry {
  name: string;
  description?: string;
  subcommands?: Entry[];
  arguments?: Argument[];
}

/** Every command and flag, from the definitions that the parser uses. */
export function commandSchema(config: Interfaces.Config): object {
  const flags = config.commands[0]?.flags ?? {};
  const globals = flagArguments(flags).filter(({ flag = '' }) => flag.slice(2) in GLOBAL_FLAGS);
  return { name: config.bin, version: config.version, commands: entriesUnder(config, ''), global_arguments: globals };
}

function entriesUnder(config: Interfaces.Config, prefix: string): Entry[] {
  const names = config.commandIDs
    .filter((id) => id.startsWith(prefix))
    .map((id) => id.slice(prefix.length).split(':')[0] ?? '');
  return [...new Set(names)].sort().map((name) => {
    const command = config.findCommand(prefix + name);
    if (command) return { name, description: command.summary, arguments: argumentsOf(command) };
    return {
      name,
      description: config.findTopic(prefix + name)?.description,
      subcommands: entriesUnder(config, `${prefix}${name}:`),
    };
  });
}

function argumentsOf({ args, flags, strict }: Command.Loadable): Argument[] {
  const positional = Object.values(args).map(({ name, required = false, description }): Argument => ({
    name,
    required,
    description,
    type: strict === false ? 'array' : 'string',
  }));
  return [...positional, ...flagArguments(flags).filter(({ flag = '' }) => !(flag.slice(2) in GLOBAL_FLAGS))];
}

function flagArguments(flags: Command.Loadable['flags']): Argument[] {
  return Object.entries(flags).map(([name, flag]) => ({
    name: name.replaceAll('-', '_'),
    required: flag.required ?? false,
    description: flag.summary,
    default: flag.default as unknown,
    type: flag.type === 'boolean' ? 'boolean' : flag.multiple ? 'array' : 'string',
    flag: `--${name}`,
    options: flag.type === 'option' ? flag.options : undefined,
  }));
}
