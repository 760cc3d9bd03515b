// Runs a real program under a real Prometheus, scaffolds it, kills it, and looks again.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from '../src/coralogix/client.js';
import { startSandbox } from '../src/sandbox/sandbox.js';
import { loadInputs } from '../src/workspace/inputs.js';
import { Lab, type Running } from './real-programs/lab.js';
import { look, printTiles } from './real-programs/tiles.js';

const PROGRAMS = new URL('real-programs/programs/', import.meta.url);
const OUT = 'demo/real-programs';
const KEY = 'sandbox';
const WARM_UP_MS = 75_000;
const RED_WITHIN_MS = 6 * 60_000;

async function startPrometheus(lab: Lab, job: string, { port, path }: Running): Promise<string> {
  const scrape = {
    job_name: job,
    scrape_interval: '5s',
    metrics_path: path,
    static_configs: [{ targets: [`127.0.0.1:${port}`] }],
  };
  const config = lab.write('prometheus.yml', JSON.stringify({ scrape_configs: [scrape] }));
  const own = await lab.freePort();
  await lab.serve(own, 'prometheus', [
    `--config.file=${config}`,
    '--storage.tsdb.path=prometheus',
    `--web.listen-address=127.0.0.1:${own}`,
  ]);
  return `http://127.0.0.1:${own}`;
}

async function judge(lab: Lab, name: string, running: Running, url: string): Promise<void> {
  const env = { PATH: process.env.PATH, CX_HOME: lab.folder, CX_REGION: url, CX_API_KEY: KEY };
  const cx = async (...args: string[]): Promise<void> => {
    console.log(`\n$ cx dashboards ${args.join(' ')}`);
    const words = ['bin/run.js', 'dashboards', ...args];
    const [code] = (await once(
      spawn(process.execPath, words, { env, stdio: 'inherit' }),
      'exit',
    )) as [number];
    process.exitCode ||= code;
  };
  const plan = `${OUT}/${name}.yaml`;
  await cx('scaffold', name, '--time', '15m', '--yes', '--force', '--out', plan);
  await cx('check', plan, '--strict');
  await cx('verify', plan);
  await cx('preview', plan, '--out', `${OUT}/${name}-healthy.html`);

  const client = new Client({ profile: 'lab', baseUrl: url, apiKey: KEY }, { unpaced: true });
  const [loaded] = loadInputs([plan]);
  if (!loaded) throw new Error(`${plan} has no dashboard.`);
  let shown = await look(client, loaded.dashboard);
  const isRed = (): boolean =>
    shown.get('Up')?.values.some(({ color }) => color === 'red') ?? false;
  printTiles(shown);
  if (isRed()) throw new Error('Up is red while the program runs.');

  await running.kill();
  const killedAt = Date.now();
  while (!isRed() && Date.now() - killedAt < RED_WITHIN_MS) {
    await sleep(10_000);
    shown = await look(client, loaded.dashboard);
  }
  const seconds = Math.round((Date.now() - killedAt) / 1000);
  console.log(`\n${seconds} s after ${name} was killed, Up is ${isRed() ? 'red' : 'NOT red'}.`);
  printTiles(shown);
  await cx('preview', plan, '--out', `${OUT}/${name}-killed.html`);
  if (!isRed()) process.exitCode = 1;
}

async function tryProgram(name: string): Promise<void> {
  const { start } = (await import(new URL(`${name}.js`, PROGRAMS).href)) as {
    start: (lab: Lab) => Promise<Running>;
  };
  const lab = new Lab();
  try {
    const running = await start(lab);
    const prometheus = await startPrometheus(lab, name, running);
    const none = lab.write('none.jsonl', '');
    const sandbox = await startSandbox({ prometheus, logs: none, spans: none });
    console.log(`${name} runs. Prometheus, at ${prometheus}, gathers samples for a while.`);
    await sleep(WARM_UP_MS);
    await judge(lab, name, running, sandbox.url).finally(() => sandbox.close());
  } finally {
    await lab.close();
  }
}

const known = readdirSync(PROGRAMS).map((file) => basename(file, '.ts'));
const asked = process.argv.slice(2);
const stray = asked.find((name) => !known.includes(name));
if (stray) throw new Error(`There is no program "${stray}". Use ${known.join(', ')}.`);
mkdirSync(OUT, { recursive: true });
for (const name of asked.length > 0 ? asked : known) await tryProgram(name);
