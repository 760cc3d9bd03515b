import type { Settings } from '../../../plan/reuse/instances.js';
import type { Finding } from '../../../source/findings/finding.js';
import type { Snapshot } from '../../../telemetry/snapshot.js';
import { checkEach } from '../../../workspace/check-inputs.js';
import { Configs } from '../../../workspace/config.js';
import type { InputFile } from '../../../workspace/input-files.js';
import { configured, uniqueIdOf } from '../../../workspace/inputs.js';
import { readInputFile, type Reading } from '../../../workspace/load.js';
import { FoldCounter, type Omissions } from '../../output/folding.js';

// What one thread does of a fleet's check. Its job and its result are plain data, which can cross threads.

export type FleetFile = InputFile<string>;

export interface Job {
  batches: FleetFile[][];
  /** In shared memory: the index of the first batch that no thread has taken. */
  next: Int32Array;
  settings: Settings;
  snapshots: Snapshot[];
  /** Absent when the report lists every finding. */
  folding?: { showsNotes: boolean };
}

export interface CheckedDashboard {
  name: string;
  id: string | undefined;
  settings: Settings | undefined;
  findings: Finding[];
}

export interface Share {
  /** By the batch's index. */
  batches: Map<number, CheckedDashboard[]>;
  omissions?: Omissions;
}

/** The batches that this thread gets, while another takes from the same job. */
export function* claims({ batches, next }: Job): Generator<number> {
  for (let index; (index = Atomics.add(next, 0, 1)) < batches.length;) yield index;
}

export function checkShare(job: Job, indexes: Iterable<number>): Share {
  const { settings, snapshots, folding } = job;
  const folds = folding && new FoldCounter(folding.showsNotes);
  const configs = new Configs();
  const batches: Share['batches'] = new Map();
  for (const index of indexes) {
    const readings = readBatch(job.batches[index] ?? [], settings, configs);
    const checked = checkEach(readings, { snapshots, pick: folds?.pick });
    batches.set(index, Array.from(checked, withoutText));
  }
  return { batches, omissions: folds?.omissions };
}

export function* readBatch(
  files: FleetFile[],
  settings: Settings,
  configs: Configs,
): Generator<Reading> {
  for (const file of files) {
    for (const reading of readInputFile(file, settings)) yield configured(reading, configs);
  }
}

function withoutText([{ file, loaded }, findings]: [Reading, Finding[]]): CheckedDashboard {
  const id = loaded && uniqueIdOf(loaded);
  return { name: file.name, id, settings: loaded?.settings, findings };
}
