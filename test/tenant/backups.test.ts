import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { findDashboard } from '../../src/coralogix/dashboards.js';
import { withMark } from '../../src/dashboard/mark.js';
import { applyDeploy } from '../../src/deploy/apply.js';
import { History } from '../../src/tenant/history.js';
import { restore } from '../../src/deploy/restore.js';
import { newStep } from '../../src/deploy/step.js';
import { tenantOf } from '../../src/tenant/tenant.js';
import { writeDashboard } from '../../src/deploy/write.js';
import { workspace } from '../support/cx.js';
import { ID, jsonOf } from '../support/dashboards.js';
import { DASHBOARDS, FOLDERS } from '../support/servers.js';
import { region } from '../support/teams.js';

const named = (name, rest = {}) => jsonOf([{}], { name, ...rest });
const IN_SHOP = { folderPath: { segments: ['Shop'] } };
const REFUSED = { status: 403, body: { message: 'no' } };
const agree = async () => {};

async function setUp() {
  const faults = { whoami: undefined, put: undefined };
  const server = await region(({ method, path }) => {
    if (path.endsWith('/whoami')) return faults.whoami;
    return method === 'PUT' ? faults.put : undefined;
  });
  const { dir } = workspace();

  /** Each call has a client of its own, as each run of the command has. */
  function as(apiKey, profile = 'default', baseUrl = server.url) {
    const open = () => tenantOf(new Client({ profile, baseUrl, apiKey }), dir);
    const live = () => findDashboard(open().client, ID);
    async function write(dashboard, envelope = {}) {
      const [tenant, before] = [open(), await live()];
      const path = before && (await tenant.backups.save(ID, before));
      await writeDashboard(tenant.client, ID, before, dashboard, envelope);
      return path;
    }
    return {
      open,
      live,
      write,
      remove: () => write(undefined),
      name: async () => (await live())?.dashboard.name,
      restore: (options = {}) => restore(open(), ID, options),
      rows: async () => (await History.of(open(), ID)).rows(),
      async versions(...names) {
        const paths = [];
        for (const name of names) paths.push(await write(named(name)));
        return paths.slice(1);
      },
    };
  }
  return {
    server,
    dir,
    faults,
    as,
    pay: as('pay-key-0123456789'),
    search: as('search-key-0123456789'),
  };
}

/** Leaves what the first release recorded. */
function withoutTeam(path) {
  const saved = JSON.parse(readFileSync(path, 'utf8'));
  const { teamId, teamName, keyDigest, ...backup } = saved.backup;
  writeFileSync(path, JSON.stringify({ ...saved, backup }));
  return path;
}

function setClock(time) {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(time) });
  onTestFinished(() => void vi.useRealTimers());
}

const namesIn = (rows) => rows.map(({ name }) => name);

describe('a backup', () => {
  it('is private, and does not hold the key', async () => {
    const { pay } = await setUp();
    const [path] = await pay.versions('one', 'two');
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(readFileSync(path, 'utf8')).not.toContain('pay-key');
  });

  it('keeps its place when the clock stands still or goes back', async () => {
    const { pay } = await setUp();
    setClock('2026-03-01T10:00:00Z');
    await pay.versions('a', 'b', 'c', 'd', 'e', 'f');
    setClock('2026-02-01T10:00:00Z');
    await pay.versions('g');
    expect(namesIn(await pay.rows())).toEqual(['f', 'e', 'd', 'c', 'b', 'a']);
  });

  it('stays in the backups folder whatever the id and the profile are', async () => {
    const { as, dir } = await setUp();
    const path = await as('pay', '../p')
      .open()
      .backups.save('../*', { dashboard: named('one') });
    expect(path).toContain(join(dir, 'backups', '%2e%2e%2F%2a/'));
    expect(path).toMatch(/Z-%2e%2e%2Fp-\w+\.json$/);
  });

  it('is saved once, however often the write is refused', async () => {
    const { pay, faults } = await setUp();
    await pay.versions('one', 'two');
    faults.put = REFUSED;
    for (const name of ['three', 'four']) await expect(pay.write(named(name))).rejects.toThrow();
    expect(namesIn(await pay.rows())).toEqual(['two', 'one']);
  });

  it("is saved although another team's newest is the same", async () => {
    const { pay, search } = await setUp();
    const live = { dashboard: named('one') };
    await search.open().backups.save(ID, live);
    await pay.open().backups.save(ID, live);
    expect(namesIn(await pay.rows())).toEqual(['one']);
  });

  it("needs no request between a deploy's last read and its write", async () => {
    const { pay, server } = await setUp();
    await pay.write(named('one', IN_SHOP));
    const write = { wire: named('two'), live: await pay.live() };
    const step = newStep('a.json', {
      id: ID,
      action: 'replace',
      destination: { path: [], missing: [] },
      write,
    });
    await applyDeploy(pay.open(), [step]);
    const requests = server.pay.requests.map(({ method, path }) => `${method} ${path}`);
    expect(requests.slice(-2)).toEqual([`GET ${DASHBOARDS}/${ID}`, `PUT ${DASHBOARDS}`]);
  });
});

describe('the list', () => {
  it('is newest first, and says which is live and which restore takes', async () => {
    const { pay } = await setUp();
    await pay.versions('one', 'two', 'three', 'one');
    expect(await pay.rows()).toMatchObject([
      { number: 3, name: 'three', isLive: false, isDefault: true },
      { number: 2, name: 'two', isLive: false, isDefault: false },
      { number: 1, name: 'one', isLive: true, isDefault: false },
    ]);
  });

  it('describes a backup', async () => {
    const { pay } = await setUp();
    setClock('2026-03-01T10:00:00Z');
    await pay.write(named('one', { folderPath: { segments: ['Shop', 'Cart'] } }));
    setClock('2026-03-02T10:00:00Z');
    const path = await pay.remove();
    expect(await pay.rows()).toEqual([
      {
        number: 1,
        path,
        savedAt: '2026-03-02T10:00:00.000Z',
        name: 'one',
        folder: 'Shop/Cart',
        updatedAt: '2026-03-01T10:00:00.000Z',
        updatedBy: 'Sandbox key',
        isLive: false,
        isDefault: true,
        problem: null,
      },
    ]);
  });
});

describe('restore', () => {
  it('takes the newest backup, and a second one undoes the first', async () => {
    const { pay } = await setUp();
    const [, file] = await pay.versions('one', 'two', 'three');
    expect(await pay.restore()).toMatchObject({
      action: 'replace',
      file,
      name: 'two',
      backup: expect.any(String),
    });
    expect(await pay.name()).toBe('two');
    await pay.restore();
    expect(await pay.name()).toBe('three');
  });

  it('reaches every version by a number that does not change, or by its path', async () => {
    const { pay } = await setUp();
    const [path] = await pay.versions('one', 'two', 'three');
    for (const [backup, name] of [
      ['1', 'one'],
      ['2', 'two'],
      ['3', 'three'],
      [path, 'one'],
    ]) {
      await pay.restore({ backup });
      expect(await pay.name()).toBe(name);
    }
  });

  it('brings the real one back after a restore that failed', async () => {
    const { pay, faults } = await setUp();
    await pay.versions('one', 'two');
    faults.put = REFUSED;
    await expect(pay.restore()).rejects.toMatchObject({ code: 'forbidden' });
    faults.put = undefined;
    await pay.restore();
    expect(await pay.name()).toBe('one');
  });

  it('passes over a backup that differs only in its mark, unless it is picked', async () => {
    const { pay } = await setUp();
    await pay.versions('one');
    for (const owner of ['a', 'b'])
      await pay.write(withMark(named('two'), { owner, source: 'a.yaml' }));
    expect((await pay.rows()).find(({ isDefault }) => isDefault).name).toBe('one');
    await pay.restore({ backup: '2' });
    expect((await pay.live()).dashboard.description).toContain('owner=a');
  });

  it.each([
    ['a move', [named('two', IN_SHOP)], [named('two')]],
    [
      'a move between folders',
      [named('two', IN_SHOP)],
      [named('two', { folderPath: { segments: ['Other'] } })],
    ],
    ['an unlock', [named('two'), { isLocked: true }], [named('two'), { isLocked: undefined }]],
    ['a lock', [named('two')], [named('two'), { isLocked: true }]],
  ])('undoes %s', async (_, before, after) => {
    const { pay } = await setUp();
    await pay.write(...before);
    const { dashboard, isLocked } = await pay.live();
    await pay.write(...after);
    await pay.restore();
    expect(await pay.live()).toMatchObject({ dashboard, isLocked });
  });

  it('makes a deleted dashboard again, with its folder and access policy', async () => {
    const { pay, server } = await setUp();
    await pay.write(named('one', IN_SHOP), { accessPolicy: '{"rules":[]}' });
    const { folderId } = (await pay.live()).dashboard;
    await pay.remove();
    await server.pay.api('DELETE', `${FOLDERS}/${folderId.value}`);
    expect(await pay.restore()).toMatchObject({
      action: 'create',
      destination: { path: ['Shop'] },
    });
    expect((await pay.live()).accessPolicy).toBe('{"rules":[]}');
    await expect(pay.restore()).rejects.toMatchObject({ code: 'nothing-to-restore' });
  });

  it('sends no access policy with a replace', async () => {
    const { pay, server } = await setUp();
    await pay.versions('one', 'two');
    await pay.restore();
    expect(server.pay.writes().at(-1).body).not.toHaveProperty('accessPolicy');
  });

  it('writes nothing when there is nothing to restore', async () => {
    const { pay, server } = await setUp();
    await expect(pay.restore()).rejects.toMatchObject({ code: 'no-backup' });
    await pay.versions('one', 'one');
    await expect(pay.restore()).rejects.toMatchObject({ code: 'nothing-to-restore' });
    await expect(pay.restore({ backup: '2' })).rejects.toMatchObject({ code: 'no-backup' });
    expect(await pay.restore({ backup: '1' })).toMatchObject({ action: 'unchanged' });
    expect(server.pay.writes()).toHaveLength(2);
  });

  it.each(['{"dashboard": {', '{"dashboard": {}}', '{"backup": {}}'])(
    'stops at the damaged file %s',
    async (text) => {
      const { pay } = await setUp();
      const [, path] = await pay.versions('one', 'two', 'three');
      writeFileSync(path, text);
      await expect(pay.restore()).rejects.toMatchObject({ code: 'bad-backup' });
      expect((await pay.rows())[0]).toMatchObject({
        path,
        problem: 'damaged',
        isLive: false,
        isDefault: false,
      });
      await pay.restore({ backup: '1' });
      expect(await pay.name()).toBe('one');
    },
  );

  it("refuses another dashboard's backup", async () => {
    const { pay } = await setUp();
    const [backup] = await pay.versions('one', 'two');
    await expect(restore(pay.open(), 'x'.repeat(21), { backup })).rejects.toMatchObject({
      code: 'bad-backup',
    });
  });
});

describe('with two teams', () => {
  it("each gets its own backup, though the other's is newer", async () => {
    const { pay, search } = await setUp();
    await pay.versions('pay 1', 'pay 2');
    await search.versions('search 1', 'search 2');
    expect(namesIn(await pay.rows())).toEqual(['pay 1']);
    await pay.restore();
    await search.restore();
    expect(await pay.name()).toBe('pay 1');
    expect(await search.name()).toBe('search 1');
  });

  it("the other's is refused, even when it is picked and agreed to", async () => {
    const { pay, search, server } = await setUp();
    const [path] = await pay.versions('one', 'two');
    await expect(search.restore()).rejects.toMatchObject({
      code: 'no-backup',
      help: expect.stringContaining('"Pay"'),
    });
    for (const backup of ['1', path])
      await expect(search.restore({ backup, confirm: agree })).rejects.toMatchObject({
        code: 'other-team',
      });
    expect(server.search.writes()).toEqual([]);
  });

  it('the same team id and key in another region is another team', async () => {
    const { as } = await setUp();
    await as('pay').versions('one', 'two');
    await expect(as('pay', 'default', (await region()).url).restore()).rejects.toMatchObject({
      code: 'no-backup',
    });
  });

  it.each([
    ['a new key', 'default'],
    ['another profile of the team', 'renamed'],
  ])('%s finds the backups', async (_, profile) => {
    const { pay, as } = await setUp();
    await pay.versions('one');
    await pay.remove();
    await as('pay-rotated', profile).restore();
    expect(await pay.name()).toBe('one');
  });

  it.each([
    ['is refused', REFUSED],
    ['has no id', { body: { team_name: 'x' } }],
    ['has the id 0', { body: { team_id: 0 } }],
  ])('only the same key finds a backup when whoami %s', async (_, reply) => {
    const { pay, search, faults } = await setUp();
    faults.whoami = reply;
    await pay.versions('one');
    await pay.remove();
    await expect(search.restore()).rejects.toMatchObject({ code: 'unknown-team' });
    expect(await pay.restore()).toMatchObject({ action: 'create' });
  });

  it('the same key finds a backup when whoami fails only later', async () => {
    const { pay, faults } = await setUp();
    await pay.versions('one');
    await pay.remove();
    faults.whoami = REFUSED;
    expect(await pay.restore()).toMatchObject({ action: 'create' });
  });
});

describe('a backup that names no team', () => {
  it('is restored over the dashboard that it was taken of', async () => {
    const { pay } = await setUp();
    (await pay.versions('one', 'two')).forEach(withoutTeam);
    await pay.restore();
    expect(await pay.name()).toBe('one');
  });

  it('is restored in the team that has its folder, and in no other', async () => {
    const { pay, search } = await setUp();
    await pay.write(named('one', IN_SHOP));
    withoutTeam(await pay.remove());
    await search.write(named('theirs', IN_SHOP));
    await expect(search.restore()).rejects.toMatchObject({ code: 'unknown-team' });
    expect(await pay.restore()).toMatchObject({ action: 'create' });
  });

  it('is vouched for by a later backup of the same dashboard, in that team alone', async () => {
    const { pay, search } = await setUp();
    (await pay.versions('one', 'two')).forEach(withoutTeam);
    await pay.remove();
    expect(await pay.rows()).toMatchObject([{ problem: null }, { problem: null }]);
    expect(await search.rows()).toMatchObject([
      { number: 1, problem: 'unknown-team', isDefault: false },
    ]);
  });

  it.each([
    ['default', 'Sandbox key', null],
    ['default', 'Another key', 'unknown-team'],
    ['other', 'Sandbox key', 'unknown-team'],
  ])(
    'is vouched for by the names of its profile and its key (%s, %s)',
    async (profile, user_name, problem) => {
      const { pay, as, faults } = await setUp();
      await pay.versions('one');
      await pay.remove();
      pay.open().backups.paths(ID).forEach(withoutTeam);
      faults.whoami = { body: { team_id: 1, user_name } };
      expect(await as('pay-key-0123456789', profile).rows()).toMatchObject([{ problem }]);
    },
  );

  it('is not vouched for by the time alone', async () => {
    const { pay } = await setUp();
    await pay.versions('one');
    const theirs = { ...(await pay.live()), dashboard: named('theirs'), authorId: 'another' };
    withoutTeam(await pay.open().backups.save(ID, theirs));
    await expect(pay.restore()).rejects.toMatchObject({ code: 'unknown-team' });
  });

  it('is otherwise restored only when it is picked and agreed to', async () => {
    const { pay } = await setUp();
    await pay.versions('one');
    withoutTeam(await pay.remove());
    const help = expect.stringContaining(`restore ${ID} --backup 1`);
    await expect(pay.restore({ confirm: agree })).rejects.toMatchObject({
      code: 'unknown-team',
      help,
    });
    await expect(pay.restore({ backup: '1' })).rejects.toMatchObject({ code: 'unknown-team' });
    await expect(
      pay.restore({ backup: '1', confirm: () => Promise.reject(new Error('No')) }),
    ).rejects.toThrow('No');
    expect(await pay.name()).toBeUndefined();
    await pay.restore({ backup: '1', confirm: agree });
    expect(await pay.name()).toBe('one');
  });

  it("is passed over if it is another profile's", async () => {
    const { pay, as } = await setUp();
    await pay.versions('pay 1', 'pay 2');
    (await as('search', 'search').versions('search 1', 'search 2')).forEach(withoutTeam);
    await pay.restore();
    expect(await pay.name()).toBe('pay 1');
  });

  it('does not lose an edit that is made while the user is asked', async () => {
    const { pay, server } = await setUp();
    await pay.versions('one');
    withoutTeam(await pay.remove());
    const confirm = () =>
      server.pay.api('POST', DASHBOARDS, { requestId: 'r', dashboard: named('edit') });
    await pay.restore({ backup: '1', confirm });
    expect(namesIn(await pay.rows())).toContain('edit');
  });
});
