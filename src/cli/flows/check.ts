import type { Client } from '../../coralogix/client.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import type { Settings } from '../../plan/reuse/instances.js';
import type { TextFile } from '../../source/files/text-file.js';
import { isError, isWarning, type Problem } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { plural } from '../../util/words.js';
import { askServer } from '../../verify/server-check.js';
import { checkInputs, liveFile, type CheckReport } from '../../workspace/check-inputs.js';
import { fixFiles, type Fixed } from '../../workspace/fix.js';
import type { Reading } from '../../workspace/load.js';
import { checkText, shownOf } from '../output/check-text.js';
import { describeRule } from '../output/ci-report.js';
import { exitWith } from '../output/exit.js';
import { FoldCounter } from '../output/folding.js';
import type { Output } from '../output/output.js';
import type { Paint } from '../output/terminal.js';
import type { Session } from '../session.js';
import { readChanged, sayingChanged } from './changed.js';
import { flatRows, onProfiles, type ProfileResult } from './profiles.js';
import { readCounting } from './read-paths.js';

type Input = string | TextFile;
type Report = CheckReport & { folds?: FoldCounter };

export interface CheckRequest {
  inputs: Input[];
  /** The inputs that are ids of live dashboards. */
  liveIds: string[];
  settings: Record<string, string>;
  snapshots: Snapshot[];
  /** A git revision: only the dashboards that differ from it are checked. */
  changed?: string;
  fix: boolean;
  online: boolean;
  notes: boolean;
  strict: boolean;
}

export async function runCheck(session: Session, request: CheckRequest): Promise<Output> {
  const { inputs, settings, changed } = request;
  if (request.fix) fix(session, request);
  const chosen = changed === undefined ? undefined : readChanged(changed, inputs, settings);
  const output = outputOf(await reportsFor(session, request, chosen), request);
  return sayingChanged(session, output, changed, chosen?.length ?? 0);
}

function fixChanged(ref: string, inputs: Input[], settings: Settings): Fixed[] {
  const byFile = new Map<string, Settings>();
  for (const { file, loaded } of readChanged(ref, inputs, settings)) {
    if (loaded) byFile.set(file.name, { ...byFile.get(file.name), ...loaded.settings });
  }
  return [...byFile].flatMap(([name, used]) => fixFiles([name], used));
}

function fix(session: Session, { inputs, settings, changed }: CheckRequest): void {
  const fixed =
    changed === undefined ? fixFiles(inputs, settings) : fixChanged(changed, inputs, settings);
  for (const { file, fixes } of fixed)
    session.terminal.note(`Fixed ${plural(fixes, 'finding')} in ${file}`);
}

function outputOf(reports: ProfileResult<Report>[], { notes, strict }: CheckRequest): Output {
  const findings = flatRows(reports, (report) => report.findings);
  if (findings.some((finding) => isError(finding) || (strict && isWarning(finding))))
    exitWith('invalid');

  function textOf({ profile, value }: ProfileResult<Report>, paint: Paint): string {
    const heading = profile ? `Profile '${profile}':\n` : '';
    return heading + checkText(value, notes, paint, value.folds);
  }
  return {
    data: findings,
    text: (paint) => reports.map((report) => textOf(report, paint)).join('\n\n'),
    ciReport: () => ({
      findings: shownOf(findings, notes),
      names: reports.flatMap(({ value }) => value.names),
      strict,
      describeRule,
    }),
  };
}

async function reportsFor(
  session: Session,
  request: CheckRequest,
  chosen: Reading[] | undefined,
): Promise<ProfileResult<Report>[]> {
  const { inputs, settings, liveIds, online } = request;
  const read = (files: Input[]): Iterable<Reading> =>
    chosen ?? readCounting(session, files, settings);
  const needsServer = (online || liveIds.length > 0) && chosen?.length !== 0;
  if (!needsServer) return [{ value: await check(session, request, read(inputs)) }];

  const fetched = async (client: Client, input: Input): Promise<Input> =>
    typeof input === 'string' && liveIds.includes(input) ? liveFile(client, input) : input;
  return onProfiles(
    session,
    async ({ client }) => {
      const files = await Promise.all(inputs.map((input) => fetched(client, input)));
      return check(session, request, read(files), client);
    },
    { needsAll: true },
  );
}

async function check(
  session: Session,
  request: CheckRequest,
  readings: Iterable<Reading>,
  client?: Client,
): Promise<Report> {
  const { snapshots, notes } = request;
  const folds = session.format.foldsFindings ? new FoldCounter(notes) : undefined;
  const report = await checkInputs(readings, {
    snapshots,
    isWanted: folds && ((problem) => folds.admit(problem)),
    askServer: client && ((loaded) => serverProblems(client, loaded)),
  });
  return { ...report, folds };
}

async function serverProblems(client: Client, loaded: LoadedDashboard): Promise<Problem[]> {
  const { problems, outage } = await askServer(client, loaded);
  if (outage) throw outage;
  return problems;
}
