import { existsSync } from 'node:fs';
import { parse } from 'yaml';
import { listFolders } from '../../coralogix/folders.js';
import { findSlos } from '../../coralogix/slos.js';
import { discoverService } from '../../discover/discover.js';
import { loadDashboards } from '../../workspace/load.js';
import { recipeFoldersFor } from '../../workspace/recipe-folders.js';
import { outline } from '../../plan/outline.js';
import {
  AUDIENCES,
  environmentNames,
  inferAnswers,
  parseTargets,
  requireTime,
  slicesOf,
  TOPICS,
  type Answers,
  type Audience,
  type Topic,
} from '../../scaffold/answers.js';
import { scaffoldPlan, suggestFolder } from '../../scaffold/scaffold.js';
import { CxError, UsageError } from '../../source/findings/errors.js';
import { writeFileAtomically } from '../../source/files/files.js';
import { TextFile } from '../../source/files/text-file.js';
import { listOf } from '../../util/words.js';
import { readSnapshot } from '../../telemetry/read-snapshot.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { callWith } from '../flags/argv.js';
import { jsonText } from '../output/encode.js';
import { harmlessYaml } from '../output/plan-output.js';
import { askAnyOf, askOneOf, askText, askYesOrNo, canAsk } from './prompt.js';
import type { Output } from '../output/output.js';
import type { Session } from '../session.js';

export interface ScaffoldRequest {
  name?: string;
  folder?: string;
  service?: string;
  telemetry?: string;
  repo?: string;
  /** Names or ids of the team's SLOs. */
  slo?: string[];
  match?: Record<string, string>;
  out?: string;
  force: boolean;
  /** The answers that flags gave. */
  given: Partial<Answers>;
}

const FLAGS: Record<keyof Answers, string> = {
  audience: '--audience',
  time: '--time',
  slice: '--slice',
  exclude: '--exclude-env',
  targets: '--target',
  first: '--first',
};

export async function scaffold(session: Session, request: ScaffoldRequest): Promise<Output> {
  const asks = !session.flags.yes && canAsk();
  const open = Object.entries(FLAGS).filter(
    ([key]) => request.given[key as keyof Answers] === undefined,
  );
  if (!asks && !session.flags.yes && open.length > 0) {
    const flags = open.map(([, flag]) => flag);
    const help = `Give ${listOf(flags, 'and')}, or take the inferred answers with --yes: ${callWith('--yes')}`;
    throw new UsageError('There is no terminal to ask the questions on.', help);
  }
  const slos = request.slo ? await findSlos(session.onlyTenant().client, request.slo) : [];
  const { snapshot, suggested } = await findTelemetry(session, request, asks);
  const out = request.out ?? `${snapshot.service.replace(/[^\w-]+/g, '-').replace(/^-/, '')}.yaml`;
  if (
    out !== '-' &&
    existsSync(out) &&
    !request.force &&
    !(asks && (await askYesOrNo(`${out} exists. Replace it?`)))
  ) {
    throw new CxError(
      'invalid',
      'file-exists',
      `${out} already exists, and was left as it is.`,
      `Choose another with --out, or add --force: ${callWith('--force')}`,
    );
  }

  const answers = await answersFor(snapshot, request.given, asks);
  const folder =
    request.folder ??
    (asks ? await askText('Folder (empty for the top)', suggested ?? '') : suggested);
  const recipes = [...new Set([...recipeFoldersFor('.'), ...recipeFoldersFor(out)])];
  const text = scaffoldPlan(snapshot, { ...answers, name: request.name, folder, recipes, slos });
  const [loaded] = loadDashboards([new TextFile(`${out}.yaml`, text)]);
  if (asks && loaded) {
    session.terminal.explain(outline(loaded, { withQueries: false }));
    if (!(await askYesOrNo(`Write this plan to ${out}?`, true)))
      throw new CxError('invalid', 'declined', 'Nothing was written.');
  }
  if (out !== '-') writeFileAtomically(out, /\.jsonc?$/i.test(out) ? jsonText(parse(text)) : text);
  else if (!session.asksForData) return { raw: harmlessYaml(text) };
  const { id, name } = loaded?.dashboard ?? {};
  const assumptions = loaded?.assumptions ?? [];
  const result = { file: out, id, name, folder: folder || null, assumptions };
  if (out === '-') return { data: { ...result, plan: text } };
  return {
    data: result,
    text: () => [`Wrote ${out}.`, ...assumptions.map((each) => `  ${each}`)].join('\n'),
    notes: [`Next: cx dashboards preview ${out}`],
  };
}

async function findTelemetry(
  session: Session,
  { service, telemetry, repo, match }: ScaffoldRequest,
  asks: boolean,
): Promise<{ snapshot: Snapshot; suggested?: string }> {
  if (telemetry) {
    const snapshot = readSnapshot(telemetry);
    if (service === undefined || service === snapshot.service) return { snapshot };
    throw new UsageError(
      `${telemetry} is the telemetry of ${snapshot.service}, not of ${service}.`,
      'Leave the service out.',
    );
  }
  const name = service ?? (asks ? await askText('Which service?', '') : '');
  if (!name)
    throw new UsageError('No service was named.', 'Give its name, or a snapshot with --telemetry.');
  const { client } = session.onlyTenant();
  session.terminal.status(`Looking for the telemetry of ${name}.`);
  // A key that can only query still gets a plan.
  const [snapshot, folders] = await Promise.all([
    discoverService(client, name, { repo, match }),
    listFolders(client).catch(() => []),
  ]);
  session.terminal.clearStatus();
  return { snapshot, suggested: suggestFolder(folders, snapshot) };
}

/** A question that the telemetry leaves no choice in is not asked. */
async function answersFor(
  snapshot: Snapshot,
  given: Partial<Answers>,
  asks: boolean,
): Promise<Answers> {
  const audience =
    given.audience ??
    (asks ? ((await askOneOf('Who is it for?', [...AUDIENCES])) as Audience) : undefined);
  const inferred = inferAnswers(snapshot, audience);
  const settle = async <Key extends keyof Answers>(
    key: Key,
    ask: () => Promise<Answers[Key]>,
  ): Promise<Answers[Key]> => given[key] ?? (asks ? ask() : inferred[key]);
  return {
    audience: inferred.audience,
    time: await settle('time', () =>
      askText('Which time range should it open with?', inferred.time, requireTime),
    ),
    slice: await settle('slice', () =>
      askAnyOf('What should viewers be able to slice by?', slicesOf(snapshot), inferred.slice),
    ),
    exclude: await settle('exclude', () =>
      askAnyOf(
        'Which environments should it leave out?',
        environmentNames(snapshot),
        inferred.exclude,
      ),
    ),
    targets: await settle('targets', async () =>
      parseTargets([
        await askText('Any targets? (success=99.9 latency=500ms throughput=10)', 'none', (text) =>
          parseTargets([text]),
        ),
      ]),
    ),
    first: await settle(
      'first',
      async () =>
        (await askOneOf('What should it show first?', [
          ...new Set([inferred.first, ...TOPICS]),
        ])) as Topic,
    ),
  };
}
