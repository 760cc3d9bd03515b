import { checkDashboard } from '../check/check.js';
import { checkTelemetry } from '../check/telemetry/check.js';
import type { Client } from '../coralogix/client.js';
import { getDashboard } from '../coralogix/dashboards.js';
import { applyOverrides } from '../dashboard/loaded.js';
import type { Settings } from '../plan/reuse/instances.js';
import { byPosition, toFinding, type Finding } from '../source/finding.js';
import { TextFile } from '../source/text-file.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { askServer } from '../verify/server-check.js';
import { readInputs, SeenIds } from './inputs.js';

export interface CheckReport {
  findings: Finding[];
  /** The inputs that came as text, and the first files that have findings. Thousands would fill the memory. */
  files: TextFile[];
  /** The name of each dashboard's file. */
  names: string[];
}

const FILES_KEPT = 50;

/** Checks files and folders offline. With a client, Coralogix's own check is asked too. */
export async function checkInputs(
  inputs: (string | TextFile)[],
  { client, snapshots = [], settings }: { client?: Client; snapshots?: Snapshot[]; settings?: Settings } = {},
): Promise<CheckReport> {
  const report: CheckReport = { findings: [], files: inputs.filter((input) => typeof input !== 'string'), names: [] };
  const ids = new SeenIds();
  for (const { file, loaded, findings: unreadable } of readInputs(inputs, settings)) {
    const findings = loaded
      ? [
          ...ids.findingsFor(loaded),
          ...[...checkDashboard(loaded), ...checkTelemetry(loaded, snapshots)].sort(byPosition),
        ]
      : unreadable;
    if (loaded && client) {
      const { problems, outage } = await askServer(client, loaded);
      if (outage) throw outage;
      findings.push(...applyOverrides(loaded, problems).map((problem) => toFinding(problem, loaded.locate)));
    }
    report.names.push(file.name);
    for (const finding of findings) report.findings.push(finding);
    if (findings.length > 0 && report.files.length < FILES_KEPT) report.files.push(file);
  }
  return report;
}

/** A live dashboard as the text that `dashboards get` prints, so that positions lead there. */
export async function liveFile(client: Client, id: string): Promise<TextFile> {
  return new TextFile(id, JSON.stringify(await getDashboard(client, id), null, 2));
}
