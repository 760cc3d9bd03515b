// Loaded into cx with --require. It gives cx CORES cores, and lets a second thread take the first batch.
const { appendFileSync } = process.getBuiltinModule('node:fs');
const threads = process.getBuiltinModule('node:worker_threads');

process.getBuiltinModule('node:os').availableParallelism = () => Number(process.env.CORES);

threads.Worker = class extends threads.Worker {
  constructor(path, options) {
    if (process.env.REFUSE_THREAD) throw new Error('No more threads.');
    const isBroken = process.env.BREAK_THREAD !== undefined;
    super(isBroken ? `${path}.missing.mjs` : path, options);
    const { next } = options.workerData;
    // As if the thread had died with a batch in hand.
    if (isBroken) Atomics.add(next, 0, 1);
    while (Atomics.load(next, 0) === 0) Atomics.wait(next, 0, 0, 1);
    this.once('message', ({ batches }) => appendFileSync('threads.log', `${batches.size}\n`));
  }
};

process.getBuiltinModule('node:module').syncBuiltinESMExports();
