import type { Client } from '../../coralogix/client.js';
import type { Settings } from '../../plan/reuse/instances.js';
import type { TextFile } from '../../source/files/text-file.js';
import { isError, isWarning } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { plural } from '../../util/words.js';
import { checkInputs, liveFile } from '../../workspace/check-inputs.js';
import { fixFiles, type Fixed } from '../../workspace/fix.js';
import type { Reading } from '../../workspace/load.js';
import { checkText, shownOf, type Report } from '../output/check-text.js';
import { checksRanText } from '../output/checks-ran.js';
import { describeRule } from '../output/ci-report.js';
import { exitWith } from '../output/exit.js';
import { FoldCounter } from '../output/folding.js';
import { text } from '../output/formats/text.js';
import type { Output } from '../output/output.js';
import { skippedSteps, withoutNotes } from '../output/quiet.js';
import type { Paint } from '../output/terminal.js';
import type { Session } from '../session.js';
import { readChanged, sayingChanged } from './changed.js';
import { checkFleet, fleetIn, type Fleet } from './fleet/check-fleet.js';
import { flatRows, onProfiles, type ProfileResult } from './profiles.js';
import { readCounting } from './read-paths.js';
import { ServerCheck, tryingServer } from './server-check.js';

type Input = string | TextFile;

export interface CheckRequest {
  inputs: Input[];
  /** The inputs that are ids of live dashboards. */
  liveIds: string[];
  settings: Record<string, string>;
  snapshots: Snapshot[];
  /** A git revision: only the dashboards that differ from it are checked. */
  changed?: string;
  fix: boolean;
  /** Coralogix's own check must be asked. */
  online: boolean;
  /** It is asked if it can be. */
  triesServer: boolean;
  quiet: boolean;
  notes: boolean;
  strict: boolean;
}

export async function runCheck(session: Session, request: CheckRequest): Promise<Output> {
  const { inputs, settings, changed } = request;
  if (request.fix) fix(session, request);
  const chosen = changed === undefined ? undefined : readChanged(changed, inputs, settings);
  const output = outputOf(session, await reportsFor(session, request, chosen), request);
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

function outputOf(
  { format }: Session,
  reports: ProfileResult<Report>[],
  request: CheckRequest,
): Output {
  const { notes, strict, quiet, triesServer } = request;
  const findings = flatRows(reports, (report) => report.findings);
  if (findings.some((finding) => isError(finding) || (strict && isWarning(finding))))
    exitWith('invalid');

  function textOf({ profile, value }: ProfileResult<Report>, paint: Paint): string {
    const heading = profile ? `Profile '${profile}':\n` : '';
    return heading + checkText(value, request, paint);
  }
  // Only text has a summary, and only with --from-file is it unknown beforehand what will run.
  const checks = reports.map(({ profile, value }) => {
    const heading = profile ? `Profile '${profile}': ` : '';
    return heading + checksRanText(value.checks);
  });
  const skipped = quiet && format.isData ? skippedSteps(findings) : [];
  return {
    data: quiet ? withoutNotes(findings) : findings,
    notes: triesServer && format !== text ? checks : skipped,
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
  const needsServer = online || liveIds.length > 0;
  if (chosen?.length === 0 || !(needsServer || request.triesServer))
    return [{ value: await check(session, request, chosen ?? fleetIn(inputs) ?? read(inputs)) }];
  if (!needsServer)
    return tryingServer(session, (server) => check(session, request, read(inputs), server));

  const fetched = async (client: Client, input: Input): Promise<Input> =>
    typeof input === 'string' && liveIds.includes(input) ? liveFile(client, input) : input;
  return onProfiles(
    session,
    async ({ client }) => {
      const files = await Promise.all(inputs.map((input) => fetched(client, input)));
      return check(session, request, read(files), new ServerCheck(client, true));
    },
    { needsAll: true },
  );
}

async function check(
  session: Session,
  request: CheckRequest,
  dashboards: Iterable<Reading> | Fleet,
  server?: ServerCheck,
): Promise<Report> {
  const { settings, snapshots, notes } = request;
  const folds = session.format.foldsFindings ? new FoldCounter(notes) : undefined;
  const report =
    'files' in dashboards
      ? await checkFleet(dashboards, { settings, snapshots, folds, progress: session.progress })
      : await checkInputs(dashboards, {
          snapshots,
          pick: folds?.pick,
          askServer: server && ((loaded) => server.problemsOf(loaded)),
        });
  const checks = { dashboards: report.names.length, snapshots: snapshots.length, server };
  return { ...report, folds, checks };
}
