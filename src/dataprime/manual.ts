import { CxError } from '../source/findings/errors.js';
import { didYouMean } from '../util/words.js';
import { COMMANDS } from './commands.js';
import { SIGNATURES } from './signatures.js';
import { ascending } from '../util/collections.js';

export interface ManualEntry {
  name: string;
  type: 'command' | 'function';
  syntax: string;
  description: string;
  category: string[];
  aliases: string[];
}

const ENTRIES: ManualEntry[] = [
  ...COMMANDS.map(({ name, syntax, description, aliases }) => ({
    name,
    type: 'command' as const,
    syntax,
    description,
    category: ['command'],
    aliases,
  })),
  ...SIGNATURES.map(({ name, syntax, description, category, aliases }) => ({
    name,
    type: 'function' as const,
    syntax,
    description,
    category: [category],
    aliases,
  })),
].sort((a, b) => ascending(a.name, b.name));

/** By name, each with the first sentence of its description. */
export function listManual(
  type: ManualEntry['type'] | undefined,
  part = '',
): Omit<ManualEntry, 'aliases'>[] {
  return ENTRIES.filter(
    (entry) =>
      (type ?? entry.type) === entry.type && entry.name.toLowerCase().includes(part.toLowerCase()),
  ).map(({ aliases, ...entry }) => ({
    ...entry,
    description: entry.description.replace(/(?<=\.) .*/, ''),
  }));
}

/** A name with several meanings, such as `count`, gets one entry that tells them all. */
export function showManual(name: string): ManualEntry {
  const wanted = name.toLowerCase();
  const byName = ENTRIES.filter((entry) => entry.name.toLowerCase() === wanted);
  const [entry, ...others] =
    byName.length > 0
      ? byName
      : ENTRIES.filter(({ aliases }) => aliases.some((alias) => alias.toLowerCase() === wanted));
  if (!entry) {
    const help =
      didYouMean(
        name,
        ENTRIES.map((each) => each.name),
        0.5,
      ) ?? 'See them all with: cx dataprime list';
    throw new CxError(
      'invalid',
      'unknown-name',
      `DataPrime has no command or function "${name}".`,
      help,
    );
  }
  return {
    ...entry,
    description: [
      entry.description,
      ...others.map(({ syntax, description }) => `Also ${syntax}. ${description}`),
    ].join('\n'),
    category: [entry, ...others].flatMap(({ category }) => category),
  };
}
