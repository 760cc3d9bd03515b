import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, planOf } from '../support/dashboards.js';
import { region } from '../support/teams.js';

const RESTORE = `dashboards restore ${ID}`;
const withKey = (key) => ({ env: { CX_API_KEY: key } });

async function setUp(intercept?) {
  const server = await region(intercept);
  const { cx, write } = workspace({}, server.url);
  function deploy(name, options = {}) {
    write('a.yaml', planOf({ text: 'Hi' }, { name }));
    return cx('dashboards deploy a.yaml --yes --no-verify', options);
  }
  return {
    server,
    cx,
    deploy,
    nameIn: async (team) => (await server[team].stored(ID)).dashboard.name,
  };
}

it('a refused deploy and a failed restore bury nothing, and an older version can be picked', async () => {
  let isRefused = false;
  const { cx, deploy, nameIn } = await setUp(({ method }) =>
    isRefused && method === 'PUT' ? { status: 400, body: { message: 'no' } } : undefined,
  );
  for (const name of ['One', 'Two', 'Three']) await deploy(name);
  isRefused = true;
  expect((await deploy('Four')).code).toBe(1);
  expect((await cx(RESTORE)).code).toBe(1);
  isRefused = false;

  const { stdout } = await cx(`dashboards backups ${ID}`);
  expect(stdout).toMatch(
    /^Number .*\n3 .*Three .*same as live\n2 .*Two .*restore takes this\n1 .*One .*key\n$/,
  );
  const { json } = await cx(`dashboards backups ${ID} -o json`);
  expect((await cx(RESTORE)).stderr).toContain(`Restored from: ${json[1].path}`);
  expect(await nameIn('pay')).toBe('Two');
  await cx(`${RESTORE} --backup 1`);
  expect(await nameIn('pay')).toBe('One');
  await cx(`${RESTORE} --backup ${json[0].path}`);
  expect(await nameIn('pay')).toBe('Three');
});

it("a key restores its own team's backup, after a rotation too, and never another's", async () => {
  const { cx, deploy, nameIn } = await setUp();
  for (const name of ['Pay 1', 'Pay 2']) await deploy(name, withKey('pay-old'));
  const refused = await cx(RESTORE, withKey('search'));
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('There is nothing to restore'),
  });

  for (const name of ['Search 1', 'Search 2']) await deploy(name, withKey('search'));
  expect(
    (await cx(`${RESTORE} --backup 2 --yes -o json`, withKey('pay-new'))).json.error.code,
  ).toBe('other-team');
  await cx(RESTORE, withKey('pay-new'));
  expect(await nameIn('pay')).toBe('Pay 1');
  expect(await nameIn('search')).toBe('Search 2');
});
