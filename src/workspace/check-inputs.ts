import { checkModels, findingsOf, type PickProblems } from '../check/check.js';
import { checkTelemetry } from '../check/telemetry/check.js';
import type { Client } from '../coralogix/client.js';
import { getDashboard } from '../coralogix/dashboards.js';
import { widgetsOf } from '../dashboard/layout.js';
import { applyOverrides, type LoadedDashboard } from '../dashboard/loaded.js';
import type { Reading } from './load.js';
import { isRegularFile } from '../source/files/files.js';
import { byPosition, toFinding, type Finding, type Problem } from '../source/findings/finding.js';
import { TextFile } from '../source/files/text-file.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import { SeenIds } from './inputs.js';

/** A larger batch outlives the young generation of the heap, and is slower again. */
export const BATCH = { dashboards: 8, widgets: 250, characters: 1_000_000 };

export interface CheckReport {
  findings: Finding[];
  /** The inputs with findings that cannot be read again. Keeping thousands of files would fill the memory. */
  files: TextFile[];
  /** The name of each dashboard's file. */
  names: string[];
}

interface OfflineOptions {
  snapshots?: Snapshot[];
  /** The default is all problems. */
  pick?: PickProblems;
}

interface CheckOptions extends OfflineOptions {
  /** Gets Coralogix's own opinion of a dashboard. */
  askServer?: (loaded: LoadedDashboard) => Promise<Problem[]>;
}

/** Checks dashboards in their order, and holds only a few at a time. */
export async function checkInputs(
  readings: Iterable<Reading>,
  { askServer, ...offline }: CheckOptions = {},
): Promise<CheckReport> {
  const report: CheckReport = { findings: [], files: [], names: [] };
  const ids = new SeenIds();
  for (const [{ file, loaded }, own] of checkEach(readings, offline)) {
    const findings = loaded ? [...ids.findingsFor(loaded), ...own] : own;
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

/** Each reading, with what can be found in it alone and offline. */
export function* checkEach(
  readings: Iterable<Reading>,
  { snapshots = [], pick }: OfflineOptions,
): Generator<[Reading, Finding[]]> {
  function checkLoaded(loaded: LoadedDashboard, seen: Problem[] = []): Finding[] {
    const findings = [...findingsOf(loaded, seen, pick), ...checkTelemetry(loaded, snapshots)];
    return findings.sort(byPosition);
  }
  for (const batch of batchesOf(readings)) {
    const problems = checkModels(batch.map(({ loaded }) => loaded?.dashboard ?? {}));
    for (const [index, reading] of batch.entries()) {
      const { loaded, findings } = reading;
      yield [reading, loaded ? checkLoaded(loaded, problems[index]) : findings];
    }
  }
}

function* batchesOf(readings: Iterable<Reading>): Generator<Reading[]> {
  let batch: Reading[] = [];
  let [widgets, characters] = [0, 0];
  for (const reading of readings) {
    batch.push(reading);
    widgets += widgetsOf(reading.loaded?.dashboard ?? {}).length;
    characters += reading.file.text.length;
    const isSmall = widgets < BATCH.widgets && characters < BATCH.characters;
    if (isSmall && batch.length < BATCH.dashboards) continue;
    yield batch;
    [batch, widgets, characters] = [[], 0, 0];
  }
  yield batch;
}

/** A live dashboard as the text that `dashboards get` prints, so that positions lead there. */
export async function liveFile(client: Client, id: string): Promise<TextFile> {
  return new TextFile(id, JSON.stringify(await getDashboard(client, id), null, 2));
}
