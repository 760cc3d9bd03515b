import { Args, Flags, type Interfaces } from '@oclif/core';
import type { Tier } from '../../dashboard/queries.js';
import { isImpossibleDay } from '../../dataprime/time.js';
import { parseDuration, type TimeRange } from '../../util/duration.js';
import { UsageError } from '../../source/findings/errors.js';
import { readStreamBytes } from '../../source/files/read-bytes.js';
import { TextFile } from '../../source/files/text-file.js';
import { REPEATABLE } from './global-flags.js';

// Flags and arguments that several commands share, and how they are read.

/** oclif would otherwise fill a missing argument from stdin. */
export const required = (description: string): Interfaces.Arg<string> =>
  Args.string({ description, required: true, ignoreStdin: true });

export const PATHS = {
  path: Args.string({
    description: 'Plans, dashboard JSON, folders of them, or - for stdin.',
    ignoreStdin: true,
  }),
};

export const FROM_FILE = {
  'from-file': Flags.string({ ...REPEATABLE, helpValue: 'PATH', summary: 'The same as a PATH.' }),
};

export const SET = {
  set: Flags.string({
    ...REPEATABLE,
    helpValue: 'NAME=VALUE',
    summary: "Give a plan's parameter this value.",
  }),
};

export const CHANGED = {
  changed: Flags.string({
    helpValue: 'REF',
    summary: 'Only what differs, once built, from this git revision.',
  }),
};

export const settingsFrom = ({ set }: { set?: string[] }): Record<string, string> =>
  Object.fromEntries(
    Object.entries(parsePairs('--set', set)).map(([name, values]) => [name, values.at(-1) ?? '']),
  );

export const LIMIT = {
  limit: Flags.integer({ default: 10, min: 1, summary: 'Most results to show.' }),
};

export const RUN_FLAGS = {
  var: Flags.string({
    ...REPEATABLE,
    helpValue: 'NAME=VALUE',
    summary: 'Run with this value of a dashboard variable. Repeat it for several, or give All.',
  }),
  tier: Flags.option({
    options: ['frequent', 'archive'] as const satisfies Tier[],
    summary: "Run on this tier instead of each widget's.",
  })(),
};

export const NO_BATCH = {
  'no-batch': Flags.boolean({ summary: 'Send one DataPrime request for each query.' }),
};

export const QUIET = {
  quiet: Flags.boolean({ char: 'q', summary: 'Print only problems, the summary and links.' }),
};

export const RANGE_FLAGS = {
  start: Flags.string({
    default: 'now-1h',
    helpValue: 'TIME',
    summary: 'now, now-1h30m, or an RFC 3339 time.',
  }),
  end: Flags.string({
    default: 'now',
    helpValue: 'TIME',
    summary: 'now, now-1h30m, or an RFC 3339 time.',
  }),
};

export async function inputsFrom(
  words: string[],
  flags: { 'from-file'?: string[] },
): Promise<(string | TextFile)[]> {
  const paths = [...new Set([...words, ...(flags['from-file'] ?? [])])];
  if (paths.length === 0) {
    throw new UsageError(
      'No plan or dashboard was named.',
      'Give a file, a folder, or - for stdin.',
    );
  }
  return Promise.all(paths.map(async (path) => (path === '-' ? readStdin() : path)));
}

async function readStdin(): Promise<TextFile> {
  if (!process.stdin.isTTY)
    return TextFile.decode('<stdin>', await readStreamBytes('<stdin>', process.stdin));
  throw new UsageError(
    'Nothing is piped to stdin.',
    'Name a file with --from-file, or pipe one in.',
  );
}

/** Reads repeated NAME=VALUE flags; a name may come several times. */
export function parsePairs(flag: string, written: string[] = []): Record<string, string[]> {
  const values = new Map<string, string[]>();
  for (const pair of written) {
    const [, name, value = ''] = /^([^=]+)=([^]*)$/.exec(pair) ?? [];
    if (!name) throw new UsageError(`"${pair}" is not NAME=VALUE.`, `Write ${flag} env=prod.`);
    values.set(name, [...(values.get(name) ?? []), value]);
  }
  return Object.fromEntries(values);
}

export function parseTime(flag: string, written: string, now = new Date()): Date {
  const text = written.trim();
  if (isImpossibleDay(text))
    throw new UsageError(
      `${flag} cannot be "${written}": there is no such day.`,
      'Check the date.',
    );
  const time = new Date(millisecondsOf(text, now));
  if (!Number.isNaN(time.getTime())) return time;
  throw new UsageError(
    `${flag} cannot be "${written}".`,
    'Use now, now-1h30m, or a time such as 2026-01-01T00:00:00Z.',
  );
}

const RFC_3339 = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d))?$/i;
const UNIX_SECONDS = /^\d{9,10}(\.\d+)?$/;

/** NaN if the text is not a time. */
function millisecondsOf(text: string, now: Date): number {
  const relative = /^now(?:\s*-\s*(\S+))?$/i.exec(text);
  if (relative) return now.getTime() - (parseDuration(relative[1] ?? '0s') ?? NaN) * 1000;
  if (RFC_3339.test(text)) return Date.parse(text);
  return UNIX_SECONDS.test(text) ? Number(text) * 1000 : NaN;
}

export function parseRange(flags: { start: string; end: string }): TimeRange {
  const now = new Date();
  const range = {
    start: parseTime('--start', flags.start, now),
    end: parseTime('--end', flags.end, now),
  };
  if (range.start <= range.end) return range;
  throw new UsageError('--start is after --end.', 'Give an earlier --start.');
}
