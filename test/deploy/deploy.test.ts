import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, jsonOf, planOf } from '../support/dashboards.js';
import { DASHBOARDS, DATAPRIME, FOLDERS, tenant } from '../support/servers.js';

const note = (text, rest = {}) => planOf({ text }, rest);

async function setUp(files, intercept?) {
  const server = await tenant(intercept);
  const space = workspace(files, server.url);
  return {
    server,
    ...space,
    deploy: (rest = 'a.yaml') => space.cx(`dashboards deploy ${rest} --yes -o json`),
  };
}

it('creates the folder path once, then replaces by id with a backup', async () => {
  const folder = 'Shop/Checkout';
  const { server, deploy, write } = await setUp({
    'a.yaml': note('one', { folder }),
    'b.yaml': note('two', { folder, id: 'b'.repeat(21) }),
  });
  const created = await deploy('.');
  expect(created.json).toMatchObject([
    {
      file: 'a.yaml',
      id: ID,
      name: 'Shop - Test',
      folder,
      action: 'create',
      url: `${server.sandboxUrl}/dashboards/${ID}`,
    },
    { action: 'create' },
  ]);
  expect((await server.api('GET', FOLDERS)).body.folder.map(({ name }) => name)).toEqual([
    'Shop',
    'Checkout',
  ]);

  write('a.yaml', note('three', { folder }));
  const { json } = await deploy('.');
  expect(json.map(({ action }) => action)).toEqual(['replace', 'unchanged']);
  expect(readFileSync(json[0].backup, 'utf8')).toContain('"one"');
  expect(JSON.stringify(await server.stored(ID))).toContain('"three"');
});

it('keeps the folder and lock that the plan does not mention', async () => {
  const { server, deploy } = await setUp({ 'a.yaml': note('new') });
  await server.api('POST', DASHBOARDS, {
    requestId: 'r',
    isLocked: true,
    dashboard: jsonOf([{}], { folderPath: { segments: ['Team'] } }),
  });
  expect((await deploy('a.yaml --force')).json).toMatchObject([
    { action: 'replace', folder: 'Team' },
  ]);
  expect(await server.stored(ID)).toMatchObject({ isLocked: true, dashboard: { folderId: {} } });
  expect((await deploy('a.yaml --force --folder /')).json).toMatchObject([
    { action: 'replace', folder: null },
  ]);
});

it('makes no twin of JSON that has no id', async () => {
  const { deploy } = await setUp({ 'a.json': jsonOf([{}], { id: undefined }) });
  expect((await deploy('a.json')).json[0].action).toBe('create');
  expect((await deploy('a.json')).json[0].action).toBe('unchanged');
});

it('writes nothing for a query that could not be run, unless allowed', async () => {
  const plan = planOf({ type: 'gauge', dataprime: 'source logs | count' }, { folder: 'New' });
  const { server, deploy } = await setUp({ 'a.yaml': plan }, ({ path }) =>
    path === DATAPRIME ? { status: 403, body: {} } : undefined,
  );
  expect(await deploy()).toMatchObject({
    code: 3,
    json: [{ action: 'failed', error: { code: 'unchecked' } }],
  });
  expect(server.writes()).toEqual([]);
  expect(await deploy('a.yaml --allow-unchecked')).toMatchObject({
    code: 0,
    json: [{ action: 'create' }],
  });
});

it('deploys the sound dashboards of a batch and reports each of the others', async () => {
  const { deploy } = await setUp({
    'a.yaml': note('fine'),
    'b.yaml': 'version: 1\nname: [\nsections: []',
    'c.yaml': planOf({ type: 'gauge', promql: 'sum(up)', min: 5, max: 5 }, { id: 'c'.repeat(21) }),
    'd.yaml': note('twin', { id: 'd'.repeat(21) }),
    'e.yaml': note('twin', { id: 'd'.repeat(21) }),
  });
  const { code, json } = await deploy('. --no-verify');
  expect(code).toBe(1);
  expect(json.map(({ action }) => action)).toEqual([
    'create',
    'failed',
    'failed',
    'failed',
    'failed',
  ]);
});

it.each([
  ['without --yes and a terminal', '', 1, 'Add --yes'],
  ['under --read-only', ' --yes --read-only', 1, 'read-only'],
  ['in a dry run', ' --dry-run --read-only', 0, 'Would create "Shop - Test"'],
])('writes nothing %s', async (_, flags, exit, words) => {
  const { server, cx } = await setUp({ 'a.yaml': note('one', { folder: 'New' }) });
  const { code, stdout, stderr } = await cx(`dashboards deploy a.yaml${flags}`);
  expect(stdout + stderr).toContain(words);
  expect(code).toEqual(exit);
  expect(server.writes()).toEqual([]);
});

it('does not replace when the backup cannot be saved', async () => {
  const { server, deploy } = await setUp({
    'a.yaml': note('new'),
    '.cx/backups': 'a file in the way',
  });
  await server.api('POST', DASHBOARDS, { requestId: 'r', dashboard: jsonOf() });
  expect(await deploy()).toMatchObject({
    code: 1,
    json: [{ action: 'failed', error: { code: 'unwritable-file' } }],
  });
  expect(server.writes()).toEqual([]);
});

it('succeeds without a link when whoami has none', async () => {
  const { deploy } = await setUp({ 'a.yaml': note('one') }, ({ path }) =>
    path.includes('whoami') ? { body: { team_name: 'x' } } : undefined,
  );
  const { code, json, stderr } = await deploy();
  expect(code).toBe(0);
  expect(json[0].url).toBeUndefined();
  expect(stderr).not.toContain('View in');
});
