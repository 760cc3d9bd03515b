import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { CX, type Benchmark } from './measure.js';

export const sandboxStart: Benchmark = async (folder) => {
  const times: number[] = [];
  for (let round = 0; round < 5; round++) {
    const started = performance.now();
    const child = spawn(process.execPath, [CX, 'sandbox', '-o', 'json'], {
      env: { CX_HOME: folder },
    });
    await once(child.stdout, 'data');
    times.push((performance.now() - started) / 1000);
    child.kill();
  }
  return [`listening after ${times.sort((a, b) => a - b)[2]?.toFixed(2)} s`];
};
