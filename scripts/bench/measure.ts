import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { packagePath } from '../../src/util/package.js';

/** Works in a scratch folder, and returns its figures as lines. */
export type Benchmark = (folder: string) => Promise<string[]>;

export interface Measured {
  seconds: number;
  megabytes: number;
  stdout: string;
}

export const CX = packagePath('bin/run.js');

/** Only the variables given reach a process, so none of the user's credentials do. */
export async function measure(
  folder: string,
  args: string[],
  env: Record<string, string> = {},
): Promise<Measured> {
  const started = performance.now();
  const child = spawn(
    process.execPath,
    ['--require', packagePath('scripts/bench/peak-memory.cjs'), ...args],
    {
      cwd: folder,
      env: { CX_HOME: folder, ...env },
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    },
  );
  const [stdout, stderr, kilobytes] = await Promise.all(
    [1, 2, 3].map((index) => text(child.stdio[index] as Readable)),
  );
  if (child.exitCode === null) await once(child, 'exit');
  if (child.exitCode !== 0)
    throw new Error(`${args.join(' ')} failed: ${stderr}${stdout?.slice(0, 2000)}`);
  return {
    seconds: (performance.now() - started) / 1000,
    megabytes: Number(kilobytes) / 1024,
    stdout: stdout ?? '',
  };
}

/** Runs the two in turn, so that a busy moment hits both, and gives each one's median. */
export async function sideBySide(
  ours: () => Promise<Measured>,
  theirs: () => Promise<Measured>,
  rounds = 5,
): Promise<[Measured, Measured]> {
  const runs: [Measured[], Measured[]] = [[], []];
  for (let round = 0; round < rounds; round++) {
    runs[0].push(await ours());
    runs[1].push(await theirs());
  }
  return runs.map((list) => list.sort((a, b) => a.seconds - b.seconds)[Math.floor(rounds / 2)]) as [
    Measured,
    Measured,
  ];
}

export function compared(ours: Measured, theirs: Measured, rival: string): string {
  const time = ({ seconds }: Measured): string => `${seconds.toFixed(2)} s`;
  return `${time(ours)} in ${Math.round(ours.megabytes)} MB; ${rival} ${time(theirs)}; ratio ${(ours.seconds / theirs.seconds).toFixed(2)}`;
}
