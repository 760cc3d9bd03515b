import { extname } from 'node:path';
import { pulledText, pullInto, type PullFormat, type PullResult } from '../../pull/pull-into.js';
import { idsIn, liveSources, sourcesInFiles, type PullSource } from '../../pull/sources.js';
import { UsageError } from '../../source/findings/errors.js';
import { inputsFrom } from '../flags/arguments.js';
import { harmlessJson } from '../output/encode.js';
import { exitWith } from '../output/exit.js';
import { harmlessYaml } from '../output/plan-output.js';
import { askYesOrNo, canAsk } from './prompt.js';
import type { Session } from '../session.js';

interface PullFlags {
  all?: boolean;
  folder?: string;
  'from-file'?: string[];
  out?: string;
  format?: PullFormat;
  force?: boolean;
}

const VERBS = { create: 'Wrote', replace: 'Replaced', unchanged: 'Unchanged' };

export async function runPull(session: Session, ids: string[], flags: PullFlags): Promise<void> {
  const out = flags.out === '-' ? undefined : flags.out;
  const isJson = out ? extname(out).toLowerCase() === '.json' : session.format === 'json';
  const format = flags.format ?? (isJson ? 'json' : 'yaml');
  const sources = await sourcesFor(session, ids, flags);
  if (sources.length === 0) session.terminal.note('There is no dashboard to pull.');
  if (!out) {
    const [only, ...others] = sources;
    if (others.length > 0)
      throw new UsageError(
        `${sources.length} dashboards cannot go to stdout.`,
        'Give --out a folder.',
      );
    if (only?.error) throw only.error;
    if (only)
      session.terminal.write(
        (format === 'json' ? harmlessJson : harmlessYaml)(pulledText(only, format)),
      );
    return;
  }
  const mayReplace = async (file: string): Promise<boolean> =>
    flags.force === true ||
    (canAsk() &&
      (await session.progress.pausedFor(() =>
        askYesOrNo(`${file} differs from what was pulled. Replace it?`),
      )));
  report(
    session,
    await pullInto(sources, {
      out,
      format,
      mayReplace,
      onPull: session.progress.counter('Writing', 'files'),
    }),
  );
}

async function sourcesFor(
  session: Session,
  ids: string[],
  flags: PullFlags,
): Promise<PullSource[]> {
  const isListing = flags.all === true || flags.folder !== undefined;
  if ([ids.length > 0, isListing, flags['from-file']].filter(Boolean).length !== 1) {
    const help = 'Give ids, or --all, or --folder F, or --from-file PATH.';
    throw new UsageError('Say in one way what to pull.', help);
  }
  if (flags['from-file']) return sourcesInFiles(await inputsFrom([], flags));
  const tenant = session.onlyTenant();
  return liveSources(
    tenant,
    isListing ? await idsIn(tenant, flags.folder) : ids,
    session.progress.counter('Read', 'dashboards'),
  );
}

function report(session: Session, results: PullResult[]): void {
  for (const { source, file, action, error } of results) {
    const isDone = action !== 'failed' && action !== 'conflict';
    const fault = [action === 'failed' && `Could not pull ${source}:`, error?.message, error?.help];
    session.terminal.note(isDone ? `${VERBS[action]} ${file}` : fault.filter(Boolean).join(' '));
  }
  session.print(
    results.map(({ error, ...result }) => ({ ...result, ...(error && { error: error.toJSON() }) })),
  );
  for (const { error } of results) if (error) exitWith(error.kind);
}
