import type { Brief } from '../check/brief.js';
import { checkFor } from '../check/check.js';
import { checkTelemetry } from '../check/telemetry/check.js';
import type { Client } from '../coralogix/client.js';
import { getDashboard } from '../coralogix/dashboards.js';
import { applyOverrides } from '../dashboard/loaded.js';
import type { Reading } from './load.js';
import { isRegularFile } from '../source/files/files.js';
import { byPosition, toFinding, type Finding } from '../source/findings/finding.js';
import { TextFile } from '../source/files/text-file.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { askServer } from '../verify/server-check.js';
import { SeenIds } from './inputs.js';

export interface CheckReport {
  findings: Finding[];
  /** The inputs with findings that cannot be read again. Keeping thousands of files would fill the memory. */
  files: TextFile[];
  /** The name of each dashboard's file. */
  names: string[];
  brief?: Brief;
}

interface CheckOptions {
  client?: Client;
  snapshots?: Snapshot[];
  brief?: Brief;
}

/** Checks dashboards offline. With a client, Coralogix's own check is asked too. */
export async function checkInputs(
  readings: Iterable<Reading>,
  { client, snapshots = [], brief }: CheckOptions = {},
): Promise<CheckReport> {
  const report: CheckReport = { findings: [], files: [], names: [], brief };
  const ids = new SeenIds();
  for (const { file, loaded, findings: unreadable } of readings) {
    const findings = loaded
      ? [
          ...ids.findingsFor(loaded),
          ...[...checkFor(loaded, brief?.lists), ...checkTelemetry(loaded, snapshots)].sort(
            byPosition,
          ),
        ]
      : unreadable;
    if (loaded && client) {
      const { problems, outage } = await askServer(client, loaded);
      if (outage) throw outage;
      findings.push(
        ...applyOverrides(loaded, problems).map((problem) => toFinding(problem, loaded.locate)),
      );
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
