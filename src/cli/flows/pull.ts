import { extname } from 'node:path';
import { pullDashboard } from '../../pull/pull-dashboard.js';
import { pulledText, pullInto, type PullFormat, type PullResult } from '../../pull/pull-into.js';
import { idsIn, liveSources, sourcesInFiles, type PullSource } from '../../pull/sources.js';
import { UsageError } from '../../source/findings/errors.js';
import type { Tenant } from '../../tenant/tenant.js';
import { inputsFrom } from '../flags/arguments.js';
import { harmlessJson } from '../output/encode.js';
import { exitWith } from '../output/exit.js';
import { harmlessYaml } from '../output/plan-output.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';
import { askYesOrNo, canAsk } from './prompt.js';

interface PullFlags {
  all?: boolean;
  folder?: string;
  'from-file'?: string[];
  out?: string;
  format?: PullFormat;
  force?: boolean;
}

type Selection = { exported: PullSource[] } | { tenant: Tenant; ids: string[] };

const VERBS = { create: 'Wrote', replace: 'Replaced', unchanged: 'Unchanged' };

export async function runPull(session: Session, ids: string[], flags: PullFlags): Promise<Output> {
  const out = flags.out === '-' ? undefined : flags.out;
  const isJson = out ? extname(out).toLowerCase() === '.json' : session.format.prefersDashboardJson;
  const format = flags.format ?? (isJson ? 'json' : 'yaml');
  const selection = await select(session, ids, flags);
  const count = 'ids' in selection ? selection.ids.length : selection.exported.length;
  if (count === 0) session.terminal.note('There is no dashboard to pull.');
  if (!out) {
    if (count > 1)
      throw new UsageError(`${count} dashboards cannot go to stdout.`, 'Give --out a folder.');
    const text = await firstText(selection, format);
    return { raw: format === 'json' ? harmlessJson(text) : harmlessYaml(text) };
  }

  const { progress } = session;
  const sources =
    'ids' in selection
      ? await liveSources(selection.tenant, selection.ids, progress.counter('Read', 'dashboards'))
      : selection.exported;
  const results = await pullInto(sources, {
    out,
    format,
    mayReplace: async (file, notKept) =>
      flags.force === true || askToReplace(session, file, notKept),
    onPull: progress.counter('Writing', 'files'),
  });
  return report(session, results);
}

async function select(session: Session, ids: string[], flags: PullFlags): Promise<Selection> {
  const isListing = flags.all === true || flags.folder !== undefined;
  const ways = [ids.length > 0, isListing, flags['from-file']].filter(Boolean);
  if (ways.length !== 1) {
    const help = 'Give ids, names or links, or --all, or --folder F, or --from-file PATH.';
    throw new UsageError('Say in one way what to pull.', help);
  }
  if (flags['from-file']) return { exported: sourcesInFiles(await inputsFrom([], flags)) };
  const tenant = session.onlyTenant();
  const wanted = isListing ? await idsIn(tenant, flags.folder) : ids;
  return { tenant, ids: [...new Set(wanted)] };
}

async function firstText(selection: Selection, format: PullFormat): Promise<string> {
  if ('exported' in selection) {
    const [source] = selection.exported;
    return source ? pulledText(source, format) : '';
  }
  const [id] = selection.ids;
  return id === undefined ? '' : pullDashboard(selection.tenant.client, id, { format });
}

async function askToReplace(
  { progress, terminal }: Session,
  file: string,
  notKept: string[],
): Promise<boolean> {
  if (!canAsk()) return false;
  return progress.pausedFor(() => {
    for (const loss of notKept) terminal.note(`Replacing ${file} would not keep ${loss}`);
    return askYesOrNo(`${file} differs from what was pulled. Replace it?`);
  });
}

function report(session: Session, results: PullResult[]): Output {
  for (const result of results) {
    session.terminal.note(noteOn(result));
    for (const loss of result.notKept ?? []) session.terminal.note(`  Not kept: ${loss}`);
    if (result.error) exitWith(result.error.kind);
  }
  const data = results.map(({ error, ...result }) => ({ ...result, error: error?.toJSON() }));
  return { data };
}

function noteOn({ source, file, action, error }: PullResult): string {
  if (action !== 'failed' && action !== 'conflict') return `${VERBS[action]} ${file}`;
  const lead = action === 'failed' && `Could not pull ${source}:`;
  return [lead, error?.message, error?.help].filter(Boolean).join(' ');
}
