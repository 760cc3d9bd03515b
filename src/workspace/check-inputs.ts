import { checkModels, findingsOf } from '../check/check.js';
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

/** A larger batch outlives the young generation of the heap, and is slower again. */
const BATCH = { dashboards: 16, characters: 500_000 };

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

/** Checks dashboards in their order, and holds only a few at a time. */
export async function checkInputs(
  readings: Iterable<Reading>,
  { snapshots = [], isWanted = () => true, askServer }: CheckOptions = {},
): Promise<CheckReport> {
  const report: CheckReport = { findings: [], files: [], names: [] };
  const ids = new SeenIds();
  function checkOffline(loaded: LoadedDashboard, seen: Problem[]): Finding[] {
    const own = [...findingsOf(loaded, seen, isWanted), ...checkTelemetry(loaded, snapshots)];
    return [...ids.findingsFor(loaded), ...own.sort(byPosition)];
  }
  for (const [{ file, loaded, findings: unreadable }, seen] of withProblems(readings)) {
    const findings = loaded ? checkOffline(loaded, seen) : unreadable;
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

/** Each reading, with what the rules see in it. */
function* withProblems(readings: Iterable<Reading>): Generator<[Reading, Problem[]]> {
  for (const batch of batchesOf(readings)) {
    const problems = checkModels(batch.map(({ loaded }) => loaded?.dashboard ?? {}));
    for (const [index, reading] of batch.entries()) yield [reading, problems[index] ?? []];
  }
}

function* batchesOf(readings: Iterable<Reading>): Generator<Reading[]> {
  let batch: Reading[] = [];
  let length = 0;
  for (const reading of readings) {
    batch.push(reading);
    length += reading.file.text.length;
    if (batch.length < BATCH.dashboards && length < BATCH.characters) continue;
    yield batch;
    batch = [];
    length = 0;
  }
  yield batch;
}

/** A live dashboard as the text that `dashboards get` prints, so that positions lead there. */
export async function liveFile(client: Client, id: string): Promise<TextFile> {
  return new TextFile(id, JSON.stringify(await getDashboard(client, id), null, 2));
}
