import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { verifyBatched } from './bench/batch.js';
import { verifyChanged } from './bench/changed.js';
import { checkAtScale, checkBesideAjv } from './bench/check.js';
import { deployFleet, verifyMany } from './bench/live.js';
import { localQuery } from './bench/local-query.js';
import type { Benchmark } from './bench/measure.js';
import { sandboxStart } from './bench/sandbox-start.js';

const BENCHMARKS: Record<string, Benchmark> = {
  check: checkBesideAjv,
  scale: checkAtScale,
  query: localQuery,
  sandbox: sandboxStart,
  verify: verifyMany,
  batch: verifyBatched,
  changed: verifyChanged,
  deploy: deployFleet,
};

const chosen = process.argv.slice(2);
console.log(`Node ${process.version}, ${cpus().length} cores, ${cpus()[0]?.model}`);
for (const [name, benchmark] of Object.entries(BENCHMARKS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const folder = mkdtempSync(join(tmpdir(), 'cx-bench-'));
  try {
    for (const line of await benchmark(folder)) console.log(`${name}: ${line}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
