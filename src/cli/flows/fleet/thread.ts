import { availableParallelism } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { parentPort, workerData } from 'node:worker_threads';
import { checkShare, claims, type Job } from './share.js';

const SHORT_RUN_MS = 5000;

/**
 * With no third core, V8's own threads take their time from ours. Optimising pays only in a long run.
 * The flags hold for the whole process. Set before this thread has loaded, they would slow that down.
 */
function* optimisingLate(indexes: Iterable<number>): Generator<number> {
  const until = performance.now() + SHORT_RUN_MS;
  setFlagsFromString('--no-opt --no-maglev --no-parallel-scavenge');
  for (const index of indexes) {
    if (performance.now() > until) setFlagsFromString('--opt');
    yield index;
  }
}

/** All that the second thread does. */
export function takeShare(): void {
  const job = workerData as Job;
  const indexes = availableParallelism() > 2 ? claims(job) : optimisingLate(claims(job));
  parentPort?.postMessage(checkShare(job, indexes));
}
