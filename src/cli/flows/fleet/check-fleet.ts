import { availableParallelism } from 'node:os';
import { Worker, type ResourceLimits } from 'node:worker_threads';
import type { Settings } from '../../../plan/reuse/instances.js';
import { isRegularFile } from '../../../source/files/files.js';
import type { TextFile } from '../../../source/files/text-file.js';
import type { Finding } from '../../../source/findings/finding.js';
import type { Snapshot } from '../../../telemetry/snapshot.js';
import { chunksOf } from '../../../util/collections.js';
import { packagePath } from '../../../util/package.js';
import { BATCH, type CheckReport } from '../../../workspace/check-inputs.js';
import { Configs } from '../../../workspace/config.js';
import { inputFiles, InputTally } from '../../../workspace/input-files.js';
import { duplicateId, SeenIds } from '../../../workspace/inputs.js';
import type { FoldCounter } from '../../output/folding.js';
import type { Progress } from '../../output/progress.js';
import { checkShare, claims, readBatch, type FleetFile, type Job, type Share } from './share.js';

/** With fewer files, the first thread is done before the second is of use. */
const FEWEST_FILES = 200;
const THREAD_LIMITS: ResourceLimits = {
  // As much as the first thread has, so that both refuse the same depth of nesting.
  stackSizeMb: 1.15,
  // A heap with a low limit also grows in small steps, which saves about 30 MB.
  maxYoungGenerationSizeMb: 12,
  maxOldGenerationSizeMb: 512,
  // The default does not fit under a modest `ulimit -v`, and V8 then ends the whole process.
  codeRangeSizeMb: 32,
};

export interface Fleet {
  paths: string[];
  files: FleetFile[];
}

interface FleetOptions {
  settings: Settings;
  snapshots: Snapshot[];
  folds: FoldCounter | undefined;
  progress: Progress;
}

/** The files of the inputs, if a second thread is worth starting for them. A pipe cannot be read twice. */
export function fleetIn(inputs: (string | TextFile)[]): Fleet | undefined {
  const paths = inputs.filter((input) => typeof input === 'string');
  if (paths.length < inputs.length || availableParallelism() < 2) return undefined;
  const files = [...inputFiles(paths)];
  const isFleet =
    files.length >= FEWEST_FILES && files.every(({ source }) => isRegularFile(source));
  return isFleet ? { paths, files } : undefined;
}

/** Checks a fleet offline on two threads, with the report that one thread would give. */
export async function checkFleet(fleet: Fleet, options: FleetOptions): Promise<CheckReport> {
  const { settings, snapshots, folds, progress } = options;
  const job: Job = {
    batches: chunksOf(fleet.files, BATCH.dashboards),
    next: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    settings,
    snapshots,
    folding: folds && { showsNotes: folds.showsNotes },
  };
  const shares = await sharesOf(job, progress);
  for (const { omissions } of shares) if (omissions) folds?.add(omissions);
  return reportOf(fleet, job, shares);
}

async function sharesOf(job: Job, progress: Progress): Promise<Share[]> {
  const ownShare = (indexes: Iterable<number>): Share =>
    checkShare(job, progress.percent('Checked', indexes, job.batches.length));
  let thread: Worker | undefined;
  try {
    const options = { workerData: job, execArgv: [], resourceLimits: THREAD_LIMITS };
    thread = new Worker(packagePath('dist/fleet-thread.mjs'), options);
    const theirs = shareFrom(thread);
    const shares = [ownShare(claims(job)), await theirs];
    if (shares.every((share) => share !== undefined)) return shares;
  } catch {
    // If the input is at fault, the run below fails too.
  } finally {
    void thread?.terminate();
  }
  // Alone and in order, so that the failure which is reported is always the first.
  return [ownShare(job.batches.keys())];
}

/** Undefined if the thread ends without its share. */
function shareFrom(thread: Worker): Promise<Share | undefined> {
  return new Promise((resolve) => {
    const fail = (): void => resolve(undefined);
    thread.once('message', resolve).once('error', fail).once('exit', fail);
  });
}

/** Puts the batches back in order, and adds what only the whole fleet shows. */
function reportOf({ paths }: Fleet, { batches, settings }: Job, shares: Share[]): CheckReport {
  const report: CheckReport = { findings: [], files: [], names: [] };
  const tally = new InputTally(paths, settings);
  const ids = new SeenIds();
  const configs = new Configs();
  for (const [index, files] of batches.entries()) {
    const dashboards = shares.flatMap((share) => share.batches.get(index) ?? []);
    const firsts = dashboards.map(({ id, name }) => ids.add(id, name));
    // Only the file can tell where its id stands, and few ids come twice.
    const readings = firsts.some(Boolean) ? [...readBatch(files, settings, configs)] : [];
    for (const [place, dashboard] of dashboards.entries()) {
      const loaded = readings[place]?.loaded;
      const duplicates: Finding[] = loaded ? duplicateId(loaded, firsts[place]) : [];
      for (const finding of duplicates.concat(dashboard.findings)) report.findings.push(finding);
      report.names.push(dashboard.name);
      tally.add(dashboard.settings);
    }
  }
  tally.requireAllUsed();
  return report;
}
