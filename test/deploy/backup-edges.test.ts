import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, it } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { readBackup } from '../../src/tenant/backups.js';
import { History } from '../../src/tenant/history.js';
import { restore } from '../../src/deploy/restore.js';
import { tenantOf } from '../../src/tenant/tenant.js';
import { KEY, workspace } from '../support/cx.js';
import { ID, jsonOf } from '../support/dashboards.js';
import { DASHBOARDS, FOLDERS, tenant } from '../support/servers.js';

const IN_SHOP = { folderPath: { segments: ['Shop'] } };
const NO_TEAM = { teamId: undefined, keyDigest: undefined };
const BY_ANOTHER_KEY = { createdAt: 'then', authorName: 'Another key', updaterName: 'Another key' };

/** A live dashboard with one backup, which equals it. */
async function backedUp(dashboard = jsonOf()) {
  const server = await tenant();
  const { dir } = workspace();
  const open = () =>
    tenantOf(new Client({ profile: 'default', baseUrl: server.url, apiKey: KEY }), dir);
  await server.api('POST', DASHBOARDS, { requestId: 'r', dashboard });
  const live = await server.stored(ID);
  const { backups } = open();
  const path = await backups.save(ID, live);

  function rewrite({ backup, ...rest }) {
    const saved = JSON.parse(readFileSync(path, 'utf8'));
    writeFileSync(
      path,
      JSON.stringify({ ...saved, ...rest, backup: { ...saved.backup, ...backup } }),
    );
  }
  const version = async () => (await History.of(open(), ID)).entries[0].version;
  return { server, open, backups, live, path, rewrite, version };
}

it('does not save the only backup a second time', async () => {
  const { backups, live, path } = await backedUp();
  expect(await backups.save(ID, live)).toBe(path);
});

it('recognises the key by a digest of a fixed length', async () => {
  const { path } = await backedUp();
  expect(readBackup(path).keyDigest).toMatch(/^[\da-f]{16}$/);
});

it('is not misled by other files among the backups', async () => {
  const { backups, live } = await backedUp();
  for (const name of ['copy-of-2999-01-01T00-00-00-000Z.json', 'old.json.bak'])
    writeFileSync(join(backups.folderOf(ID), name), '{}');
  expect(basename(await backups.save(ID, live))).not.toMatch(/^2999/);
  expect(backups.paths(ID)).toHaveLength(3);
});

it('takes only digits for the number of a backup', async () => {
  const { open } = await backedUp();
  await expect(restore(open(), ID, { backup: '10' })).rejects.toMatchObject({ code: 'no-backup' });
  for (const backup of ['1.json', 'copy-1'])
    await expect(restore(open(), ID, { backup })).rejects.not.toMatchObject({ code: 'no-backup' });
});

const ANOTHER_VERSION = { ...BY_ANOTHER_KEY, dashboard: jsonOf([{}], { name: 'Older' }) };

it.each([
  ['nothing-to-restore', undefined, {}],
  ['no-backup', undefined, { backup: { teamId: '2' } }],
  ['no-backup', '2', {}],
  ['bad-backup', undefined, { dashboard: null }],
  ['bad-backup', '1', { dashboard: { id: 'other' } }],
  ['other-team', '1', { backup: { teamId: '2' } }],
  ['other-team', '1', { backup: { baseUrl: 'http://127.0.0.1:1' } }],
  ['unknown-team', undefined, { ...ANOTHER_VERSION, backup: NO_TEAM }],
  ['unknown-team', '1', { ...ANOTHER_VERSION, backup: NO_TEAM }],
])("refuses with %s as the user's to fix (case %#)", async (code, backup, change) => {
  const { open, rewrite } = await backedUp();
  rewrite(change);
  const refusal = { kind: 'invalid', code, message: expect.stringMatching(/\w/) };
  await expect(restore(open(), ID, { backup })).rejects.toMatchObject(refusal);
});

it('points to the list of backups', async () => {
  const { open } = await backedUp();
  await expect(restore(open(), ID)).rejects.toMatchObject({
    help: expect.stringContaining(`backups ${ID}`),
  });
});

it('restores into a folder that was renamed, and makes no folder of the old name', async () => {
  const { server, open, live } = await backedUp(jsonOf([{}], IN_SHOP));
  const { folderId } = live.dashboard;
  await server.api('PUT', FOLDERS, {
    requestId: 'r',
    folder: { id: folderId.value, name: 'Store' },
  });
  await server.api('DELETE', `${DASHBOARDS}/${ID}`);
  await restore(open(), ID);
  expect((await server.stored(ID)).dashboard.folderId).toEqual(folderId);
});

it("does not take a folder's name for a trace of this team", async () => {
  const { rewrite, version } = await backedUp(jsonOf([{}], IN_SHOP));
  rewrite({ ...BY_ANOTHER_KEY, dashboard: jsonOf([{}], IN_SHOP), backup: NO_TEAM });
  expect((await version()).origin).toBe('unknown');
});

it('does not take a backup from a folder of unknown name for one from the top folder', async () => {
  const { live, rewrite, version } = await backedUp();
  rewrite({
    dashboard: { ...live.dashboard, folderId: { value: '6f1d2c3b-4a59-4e68-8b7a-0c1d2e3f4a5b' } },
  });
  expect((await version()).isLive).toBe(false);
});

it('takes a backup for the live version when only the ids of its queries differ', async () => {
  const query = { metrics: { promqlQuery: { value: 'up' } } };
  const chart = jsonOf([
    { definition: { lineChart: { queryDefinitions: [{ id: 'first-id', query }] } } },
  ]);
  const { live, rewrite, version } = await backedUp(chart);
  rewrite({
    dashboard: JSON.parse(JSON.stringify(live.dashboard).replace('first-id', 'other-id')),
  });
  expect((await version()).isLive).toBe(true);
});
