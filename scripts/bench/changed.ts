import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import { compared, CX, measure, sideBySide, type Benchmark, type Measured } from './measure.js';
import { slowSandbox } from './slow-sandbox.js';

const COUNT = 500;
const RECIPE = { widgets: [{ title: 'Targets', type: 'gauge', promql: 'count(up)' }] };

function planOf(service: number, widgetCount: number): string {
  const widgets = Array.from({ length: widgetCount }, (_, index) => ({
    title: `W${index}`,
    type: 'gauge',
    promql: `sum(up) + ${service} * ${index}`,
  }));
  const sections = [{ use: '../recipe.yaml' }, { name: 'Own', widgets }];
  return stringify({ version: 1, name: `S${service} - Health`, sections });
}

/** The server has no delay, which would hide the time that finding the change takes. */
export const verifyChanged: Benchmark = async (folder) => {
  const git = (...args: string[]): Buffer =>
    execFileSync('git', ['-c', 'user.name=Bench', '-c', 'user.email=bench@example.com', ...args], {
      cwd: folder,
      stdio: 'pipe',
    });
  mkdirSync(join(folder, 'fleet'));
  writeFileSync(join(folder, 'recipe.yaml'), stringify(RECIPE));
  for (let service = 0; service < COUNT; service++) {
    writeFileSync(join(folder, `fleet/s${service}.yaml`), planOf(service, 10));
  }
  git('init');
  git('add', '.');
  git('commit', '--message', 'Add the fleet');
  writeFileSync(join(folder, 'fleet/s7.yaml'), planOf(7, 11));

  const sandbox = await slowSandbox(0);
  const requests = { changed: 0, alone: 0 };
  async function verify(kind: keyof typeof requests, ...args: string[]): Promise<Measured> {
    const before = sandbox.requests;
    const env = { ...sandbox.env, PATH: process.env.PATH ?? '' };
    const measured = await measure(folder, [CX, 'dashboards', 'verify', ...args], env);
    requests[kind] = sandbox.requests - before;
    return measured;
  }
  const [changed, alone] = await sideBySide(
    () => verify('changed', 'fleet', '--changed', 'HEAD'),
    () => verify('alone', 'fleet/s7.yaml'),
  ).finally(() => sandbox.close());
  return [
    `1 of ${COUNT} dashboards: ${compared(changed, alone, 'that one alone')}; ${requests.changed} requests, alone ${requests.alone}`,
  ];
};
