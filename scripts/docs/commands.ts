import { Config, type Command } from '@oclif/core';
import { EXIT_MEANINGS } from '../../src/cli/output/exit.js';
import { COMMON_FORMATS, GLOBAL_FLAGS } from '../../src/cli/flags/global-flags.js';
import { packagePath } from '../../src/util/package.js';

type Flags = [name: string, flag: Command.Flag.Cached][];

export async function commandsPage(): Promise<string[]> {
  const { commands } = await Config.load({ root: packagePath('') });
  const sorted = commands.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const globals = Object.entries(commands.find(({ id }) => id === 'schema')?.flags ?? {}).filter(
    ([name]) => name in GLOBAL_FLAGS,
  );
  return [
    '# Commands',
    'Every command takes these flags, before or after its name. [Scripts and agents](agents.md) describes the output.',
    flagTable(globals),
    [
      '| Exit | Meaning |',
      '|---|---|',
      ...Object.entries(EXIT_MEANINGS).map((row) => `| ${row.join(' | ')} |`),
    ].join('\n'),
    ...sorted.flatMap(commandBlocks),
  ];
}

function commandBlocks({
  id,
  summary = '',
  description,
  args,
  flags,
  strict,
}: Command.Loadable): string[] {
  const words = Object.values(args).map(({ name, required }) =>
    strict === false
      ? `${name.toUpperCase()}...`
      : required
        ? name.toUpperCase()
        : `[${name.toUpperCase()}]`,
  );
  const own = Object.entries(flags).filter(
    ([name, flag]) =>
      !(name in GLOBAL_FLAGS) ||
      (flag.type === 'option' && (flag.options?.length ?? 0) > COMMON_FORMATS.length),
  );
  const heading = `## \`${['cx', ...id.split(/[: ]/), ...words].join(' ')}\``;
  return [
    heading,
    [summary, description].filter(Boolean).join(' '),
    ...(own.length > 0 ? [flagTable(own)] : []),
  ];
}

function flagTable(flags: Flags): string {
  const rows = flags.map(([name, flag]) => {
    const value =
      flag.type === 'option'
        ? ` ${flag.options?.join('\\|') ?? String(flag.helpValue ?? 'VALUE')}`
        : '';
    const fallback =
      flag.type === 'option' && flag.default !== undefined
        ? ` Default: \`${String(flag.default)}\`.`
        : '';
    return `| \`${flag.char ? `-${flag.char}, ` : ''}--${name}${value}\` | ${flag.summary ?? ''}${fallback} |`;
  });
  return ['| Flag | Meaning |', '|---|---|', ...rows].join('\n');
}
