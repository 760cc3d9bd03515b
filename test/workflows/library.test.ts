import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import * as library from '../../src/index.js';
import { EXAMPLE, KEY, ROOT, workspace } from '../support/cx.js';

const { Client, deployDashboards, diffDashboards, loadDashboards, pullDashboard } = library;
const PAGE = readFileSync(join(ROOT, 'docs/library.md'), 'utf8');

const notes = (name, text = 'Hello') => ({
  version: 1,
  id: name.padEnd(21, '0'),
  name,
  sections: [{ name: 'Notes', widgets: [{ type: 'markdown', title: 'Note', text }] }],
});

async function team(files) {
  const sandbox = await library.startSandbox();
  onTestFinished(() => sandbox.close());
  const space = workspace({ 'cx.yaml': { owner: 'shop' }, ...files }, sandbox.url);
  const credentials = { profile: 'default', baseUrl: sandbox.url, apiKey: KEY };
  const client = new Client(credentials, { unpaced: true });
  const cxFolder = join(space.dir, '.cx');
  const load = (path) => loadDashboards([join(space.dir, path)]);
  const deploy = (path, options = {}) =>
    deployDashboards(client, load(path), { cxFolder, ...options });
  return { ...space, client, cxFolder, load, deploy };
}

test('the examples of the reference page print what their comments say', async () => {
  const program = [...PAGE.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code).join('\n');
  const promised = [...program.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  const { dir } = workspace({ 'program.mjs': program });
  mkdirSync(join(dir, 'node_modules'));
  symlinkSync(ROOT, join(dir, 'node_modules/cx-dashboards'));
  const options = { cwd: dir, env: { HOME: dir } };
  const { stdout } = await promisify(execFile)(process.execPath, ['program.mjs'], options);
  expect(stdout.trimEnd().split('\n')).toEqual(promised);
});

test.each(Object.keys(library))('the reference page names %s', (name) => {
  expect(PAGE).toContain(name);
});

test('a dry run writes nothing', async () => {
  const { deploy, cx } = await team({ 'a.yaml': notes('a') });
  const [result] = await deploy('a.yaml', { dryRun: true });
  expect(result.action).toBe('create');
  expect((await cx('dashboards catalog -o json')).json).toEqual([]);
});

test('a review that throws stops the deploy', async () => {
  const { deploy, cx } = await team({ 'a.yaml': notes('a') });
  const review = () => Promise.reject(new Error('Not today'));
  await expect(deploy('a.yaml', { review })).rejects.toThrow('Not today');
  expect((await cx('dashboards catalog -o json')).json).toEqual([]);
});

test('the command finds no drift after the library deploys, and can list its backup', async () => {
  const { deploy, write, cx, cxFolder } = await team({ 'a.yaml': notes('a') });
  await deploy('a.yaml');
  write('a.yaml', notes('a', 'Goodbye'));
  const [{ id, backup }] = await deploy('a.yaml');
  expect(backup).toContain(cxFolder);
  expect((await cx('dashboards diff a.yaml')).code).toBe(0);
  expect((await cx(`dashboards backups ${id} -o json`)).json).toHaveLength(1);
});

test('prune spares a dashboard whose plan still exists but was not passed', async () => {
  const { deploy, dir } = await team({ 'plans/a.yaml': notes('a'), 'plans/b.yaml': notes('b') });
  await deploy('plans');
  const results = await deploy('plans/a.yaml', { prune: { paths: [join(dir, 'plans')] } });
  expect(results.map(({ action }) => action)).toEqual(['unchanged']);
});

test('a variable that no dashboard has is refused', async () => {
  const { deploy } = await team({ 'a.yaml': EXAMPLE });
  const deploying = deploy('a.yaml', { variables: { nope: ['x'] } });
  await expect(deploying).rejects.toMatchObject({ code: 'unknown-variable' });
});

test('diff writes no file', async () => {
  const { client, load, cxFolder, dir } = await team({ 'a.yaml': notes('a') });
  await diffDashboards(client, load('a.yaml'), { cxFolder });
  expect(readdirSync(dir)).not.toContain('.cx');
});

test('pulling an id that does not exist throws', async () => {
  const { client } = await team({});
  await expect(pullDashboard(client, 'x'.repeat(21))).rejects.toBeInstanceOf(library.CxError);
});
