import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compared, CX, measure, type Benchmark, type Measured } from './measure.js';
import { slowSandbox } from './slow-sandbox.js';

const ONE_AT_A_TIME = ['--concurrency', '1'];

export const deployFleet: Benchmark = async (folder) => {
  const [count, latency] = [500, 100];
  const widgets = [{ title: 'Up', type: 'gauge', promql: 'sum(up{service="$(service)"})' }];
  const each = { service: Array.from({ length: count }, (_, index) => `s${index}`) };
  writeFileSync(
    join(folder, 'fleet.yaml'),
    JSON.stringify({
      version: 1,
      name: '$(service) - Health',
      folder: 'Fleet/All',
      each,
      sections: [{ widgets }],
    }),
  );
  const [fast, slow] = [await slowSandbox(latency), await slowSandbox(latency)];
  const deploy = (env: Record<string, string>, ...flags: string[]): Promise<Measured> =>
    measure(
      folder,
      [CX, 'dashboards', 'deploy', 'fleet.yaml', '--no-verify', '--yes', ...flags],
      env,
    );
  const ours = await deploy(fast.env);
  const written = fast.writes;
  await deploy(fast.env);
  const theirs = await deploy(slow.env, ...ONE_AT_A_TIME);
  await Promise.all([fast.close(), slow.close()]);
  return [
    `${count} dashboards at ${latency} ms: ${compared(ours, theirs, 'one at a time')}; a second run wrote ${fast.writes - written}`,
  ];
};

export const verifyMany: Benchmark = async (folder) => {
  const [count, latency] = [100, 200];
  const widgets = Array.from({ length: count }, (_, index) => ({
    title: `W${index}`,
    type: 'gauge',
    promql: `sum(up) + ${index}`,
  }));
  writeFileSync(
    join(folder, 'many.yaml'),
    JSON.stringify({ version: 1, name: 'Many - Queries', sections: [{ widgets }] }),
  );
  const sandbox = await slowSandbox(latency);
  const verify = (...flags: string[]): Promise<Measured> =>
    measure(folder, [CX, 'dashboards', 'verify', 'many.yaml', ...flags], sandbox.env);
  const line = `${count} queries at ${latency} ms: ${compared(await verify(), await verify(...ONE_AT_A_TIME), 'one after another')}`;
  await sandbox.close();
  return [line];
};
