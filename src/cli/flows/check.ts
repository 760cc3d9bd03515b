import type { Client } from '../../coralogix/client.js';
import type { LoadedDashboard } from '../../dashboard/loaded.js';
import type { TextFile } from '../../source/files/text-file.js';
import { isError, isWarning, type Problem } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { plural } from '../../util/words.js';
import { askServer } from '../../verify/server-check.js';
import { checkInputs, liveFile, type CheckReport } from '../../workspace/check-inputs.js';
import { fixFiles } from '../../workspace/fix.js';
import { checkText, shownOf } from '../output/check-text.js';
import { describeRule } from '../output/ci-report.js';
import { exitWith } from '../output/exit.js';
import { FoldCounter } from '../output/folding.js';
import type { Output } from '../output/output.js';
import type { Paint } from '../output/terminal.js';
import type { Session } from '../session.js';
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
  fix: boolean;
  online: boolean;
  notes: boolean;
  strict: boolean;
}

export async function runCheck(session: Session, request: CheckRequest): Promise<Output> {
  const { inputs, settings, notes, strict } = request;
  if (request.fix) {
    for (const { file, fixes } of fixFiles(inputs, settings))
      session.terminal.note(`Fixed ${plural(fixes, 'finding')} in ${file}`);
  }
  const reports = await reportsFor(session, request);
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
): Promise<ProfileResult<Report>[]> {
  const { inputs, liveIds, online } = request;
  if (!online && liveIds.length === 0) return [{ value: await check(session, request) }];

  const fetched = async (client: Client, input: Input): Promise<Input> =>
    typeof input === 'string' && liveIds.includes(input) ? liveFile(client, input) : input;
  return onProfiles(
    session,
    async ({ client }) => {
      const files = await Promise.all(inputs.map((input) => fetched(client, input)));
      return check(session, { ...request, inputs: files }, client);
    },
    { needsAll: true },
  );
}

async function check(session: Session, request: CheckRequest, client?: Client): Promise<Report> {
  const { inputs, settings, snapshots, notes } = request;
  const folds = session.format.foldsFindings ? new FoldCounter(notes) : undefined;
  const report = await checkInputs(readCounting(session, inputs, settings), {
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
