import { checkSelected } from '../check/check.js';
import { checkTelemetry } from '../check/telemetry/check.js';
import type { Client } from '../coralogix/client.js';
import { getDashboard } from '../coralogix/dashboards.js';
import { applyOverrides, type LoadedDashboard } from '../dashboard/loaded.js';
import type { Reading } from './load.js';
import { isRegularFile } from '../source/files/files.js';
import { byPosition, toFinding, type Finding, type Problem } from '../source/findings/finding.js';
import { TextFile } from '../source/files/text-file.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { SeenIds } from './inputs.js';

export interface CheckReport {
  findings: Finding[];
  /** The inputs with findings that cannot be read again. Keeping thousands of files would fill the memory. */
  files: TextFile[];
  /** The name of each dashboard's file. */
  names: string[];
}

interface CheckOptions {
  snapshots?: Snapshot[];
  /** Picks the offline problems that are worth locating. The default is all of them. */
  isWanted?: (problem: Problem) => boolean;
  /** Gets Coralogix's own opinion of a dashboard. */
  askServer?: (loaded: LoadedDashboard) => Promise<Problem[]>;
}

/** Checks dashboards one at a time. */
export async function checkInputs(
  readings: Iterable<Reading>,
  { snapshots = [], isWanted = () => true, askServer }: CheckOptions = {},
): Promise<CheckReport> {
  const report: CheckReport = { findings: [], files: [], names: [] };
  const ids = new SeenIds();
  function checkOffline(loaded: LoadedDashboard): Finding[] {
    const own = [...checkSelected(loaded, isWanted), ...checkTelemetry(loaded, snapshots)];
    return [...ids.findingsFor(loaded), ...own.sort(byPosition)];
  }
  for (const { file, loaded, findings: unreadable } of readings) {
    const findings = loaded ? checkOffline(loaded) : unreadable;
    if (loaded && askServer) {
      const problems = applyOverrides(loaded, await askServer(loaded));
      findings.push(...problems.map((problem) => toFinding(problem, loaded.locate)));
    }
    report.names.push(file.name);
    for (const finding of findings) report.findings.push(finding);
    if (findings.length > 0 && !isRegularFile(file.name)) report.files.push(file);
  }
  return report;
}

/** A live dashboard as the text that `dashboards get` prints, so that positions lead there. */
export async function liveFile(client: Client, id: string): Promise<TextFile> {
  return new TextFile(id, JSON.stringify(await getDashboard(client, id), null, 2));
}
