import type { Command, Interfaces } from '@oclif/core';
import { readPackageJson } from '../../util/package.js';
import { CxError } from '../../source/findings/errors.js';
import type { Schema } from '../../source/documents/schema.js';
import { EXIT_MEANINGS } from '../output/exit.js';
import { withoutAlias } from './argv.js';
import { COMMON_FORMATS, GLOBAL_FLAGS } from './global-flags.js';
import { requireKnownWords } from './known-command.js';

interface Argument {
  name: string;
  required: boolean;
  description?: string;
  default?: unknown;
  type: 'boolean' | 'string' | 'array';
  /** How it is typed; absent for a positional argument. */
  flag?: string;
  short?: string;
  options?: readonly string[];
}

interface Entry {
  name: string;
  description?: string;
  subcommands?: Entry[];
  arguments?: Argument[];
  /** The JSON Schema of what it prints under `-o json`. */
  output?: Schema;
}

/**
 * Every command, flag, output and exit code, from the definitions that the program itself uses.
 * Given a command's words, it has the same shape, with only that command and what it refers to.
 */
export function commandSchema(config: Interfaces.Config, words: string[] = []): object {
  const flags = config.findCommand('schema')?.flags ?? {};
  const globals = flagArguments(flags).filter(({ flag = '' }) => flag.slice(2) in GLOBAL_FLAGS);
  const { Outputs, ...definitions } =
    (readPackageJson('schemas/output.schema.json') as Schema).definitions ?? {};
  const path = pathOf(config, words);
  const all = entriesUnder(config, '', Outputs?.properties ?? {});
  const commands = narrowed(all, path);
  const error = { $ref: '#/definitions/Failure' };
  return {
    name: config.bin,
    version: config.version,
    commands,
    global_arguments: globals,
    exit_codes: Object.entries(EXIT_MEANINGS).map(([code, meaning]) => ({
      code: Number(code),
      meaning,
    })),
    error,
    definitions: path.length > 0 ? definitionsUsedBy([commands, error], definitions) : definitions,
  };
}

/** The names that lead to a command or a topic, however they were typed. */
function pathOf(config: Interfaces.Config, words: string[]): string[] {
  const path = withoutAlias(words.flatMap((word) => word.split(/[\s:]+/)).filter(Boolean));
  const suggest = (meant: string): string => `Did you mean: cx schema ${meant}`;
  requireKnownWords(config, path, suggest);
  const typed = path.join(' ');
  const names = config.commandIDs.map((id) => id.replaceAll(':', ' '));
  const shorter = names.find((name) => typed.startsWith(`${name} `));
  if (!shorter) return path;
  const message = `There is no command "${typed}".`;
  throw new CxError('usage', 'unknown-command', message, suggest(shorter));
}

function narrowed(entries: Entry[], [name, ...rest]: string[]): Entry[] {
  if (name === undefined) return entries;
  const entry = entries.find((each) => each.name === name);
  if (!entry) return [];
  if (rest.length === 0) return [entry];
  return [{ ...entry, subcommands: narrowed(entry.subcommands ?? [], rest) }];
}

function definitionsUsedBy(
  root: unknown,
  definitions: Record<string, Schema>,
): Record<string, Schema> {
  const used = new Set<string>();
  function visit(value: unknown): void {
    if (typeof value !== 'object' || value === null) return;
    for (const member of Object.values(value)) visit(member);
    if (!('$ref' in value) || typeof value.$ref !== 'string') return;
    const name = decodeURIComponent(value.$ref.replace('#/definitions/', ''));
    if (used.has(name)) return;
    used.add(name);
    visit(definitions[name]);
  }
  visit(root);
  return Object.fromEntries(Object.entries(definitions).filter(([name]) => used.has(name)));
}

function entriesUnder(
  config: Interfaces.Config,
  prefix: string,
  outputs: Record<string, Schema>,
): Entry[] {
  const names = config.commandIDs
    .filter((id) => id.startsWith(prefix))
    .map((id) => id.slice(prefix.length).split(':')[0] ?? '');
  return [...new Set(names)].sort().map((name) => {
    const command = config.findCommand(prefix + name);
    if (command)
      return {
        name,
        description: command.summary,
        arguments: argumentsOf(command),
        output: outputs[(prefix + name).replaceAll(':', ' ')],
      };
    return {
      name,
      description: config.findTopic(prefix + name)?.description,
      subcommands: entriesUnder(config, `${prefix}${name}:`, outputs),
    };
  });
}

function argumentsOf({ args, flags, strict }: Command.Loadable): Argument[] {
  const positional = Object.values(args).map(
    ({ name, required = false, description, options }): Argument => ({
      name,
      required,
      description,
      type: strict === false ? 'array' : 'string',
      options,
    }),
  );
  const own = flagArguments(flags).filter(
    // Some commands have further formats.
    ({ flag = '', options }) =>
      !(flag.slice(2) in GLOBAL_FLAGS) || (options?.length ?? 0) > COMMON_FORMATS.length,
  );
  return [...positional, ...own];
}

function flagArguments(flags: Command.Loadable['flags']): Argument[] {
  return Object.entries(flags).map(([name, flag]) => ({
    name: name.replaceAll('-', '_'),
    required: flag.required ?? false,
    description: flag.summary,
    default: flag.default as unknown,
    type: flag.type === 'boolean' ? 'boolean' : flag.multiple ? 'array' : 'string',
    flag: `--${name}`,
    short: flag.char && `-${flag.char}`,
    options: flag.type === 'option' ? flag.options : undefined,
  }));
}
