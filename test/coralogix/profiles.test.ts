import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { baseUrlOf } from '../../src/coralogix/regions.js';
import { KEY, workspace } from '../support/cx.js';
import { ID, jsonOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

const profile = (name, region, rest = `api_key = "key-of-${name}"`) => ({
  [`.cx/profiles/${name}.toml`]: `region = "${region}"\n${rest}\n`,
});

it('adds, lists, chooses and deletes profiles, and never shows a key', async () => {
  const server = await tenant();
  const { cx, dir, read } = workspace({ '.cx/config.toml': 'olly_enabled = true\n' });
  const said = [
    await cx(`profiles add one --region ${server.url} --api-key ${KEY}`),
    await cx(`profiles add two --region ${server.url} --api-key other-key --label eu,prod`),
    await cx('dashboards catalog'),
    await cx('profiles set-default two'),
    await cx('profiles delete one --yes'),
    await cx('profiles list -o json'),
  ];
  expect(said.map(({ code }) => code)).toEqual([0, 0, 0, 0, 0, 0]);
  expect(said[5].json).toMatchObject([{ name: 'two', labels: ['eu', 'prod'], default: true }]);
  expect(said.map(({ stdout, stderr }) => stdout + stderr).join()).not.toMatch(
    /test-key|other-key/,
  );
  expect(server.requests[0].headers.authorization).toBe(`Bearer ${KEY}`);
  expect(statSync(join(dir, '.cx/profiles/two.toml')).mode & 0o777).toBe(0o600);
  expect(read('.cx/config.toml')).toContain('olly_enabled = true');
});

it('prefers flags, then variables, then the profile; a typed profile ignores the variables', async () => {
  const server = await tenant();
  const { cx } = workspace(profile('a', server.url), server.url);
  await cx('dashboards folders list -p a --api-key flag');
  await cx('dashboards folders list', { env: { CX_PROFILE: 'a' } });
  await cx('-p a dashboards folders list');
  expect(server.requests.map(({ headers }) => headers.authorization.slice(7))).toEqual([
    'flag',
    KEY,
    'key-of-a',
  ]);
});

it('runs on several profiles, and succeeds if one does', async () => {
  const [a, b, down] = [
    await tenant(),
    await tenant(),
    await tenant(() => ({ status: 401, body: {} })),
  ];
  const { cx } = workspace({
    ...profile('a', a.url),
    ...profile('b', b.url, 'api_key = "k"\nlabels = ["eu"]'),
    ...profile('c', down.url),
    'a.json': jsonOf(),
  });
  expect((await cx('dashboards create -p a --label eu --from-file a.json -o json')).json).toEqual([
    { dashboardId: ID, _profile: 'a' },
    { dashboardId: ID, _profile: 'b' },
  ]);
  expect((await cx('dashboards catalog -p a -p b -o json')).json.map((row) => row.profile)).toEqual(
    ['a', 'b'],
  );
  expect(await cx(`dashboards get ${ID} -p a -p c -o json`)).toMatchObject({
    code: 0,
    json: { _profile: 'a' },
    stderr: expect.stringContaining("error from profile 'c':"),
  });
  expect((await cx('dashboards deploy a.json -p a -p c --yes')).code).toBe(3);
  expect((await cx('dashboards catalog -p a -p b --api-key k')).code).toBe(2);
});

it("uses a profile's live OAuth token, output format and web address", async () => {
  const server = await tenant();
  const settings = `auth = "o_auth"\ndefault_output_format = "json"\nconsole_url = "http://localhost/team/"\n[oauth_tokens]\naccess_token = "token"\nexpiry = 9999999999`;
  const { json, stderr } = await workspace({
    ...profile('default', server.url, settings),
    'a.json': jsonOf(),
  }).cx('dashboards create a.json');
  expect(json.dashboardId).toEqual(ID);
  expect(server.requests[0].headers.authorization).toBe('Bearer token');
  expect(stderr).toContain(`http://localhost/team/dashboards/${ID}`);
});

it('places a fault in a profile without quoting its line', async () => {
  const { cx } = workspace(profile('default', 'http://127.0.0.1:1', 'api_key = secret'));
  const { code, stderr } = await cx('dashboards catalog');
  expect(stderr).toMatch(/default.toml:2:\d+: This is not valid TOML/);
  expect(code).toEqual(1);
  expect(stderr).not.toContain('secret\n');
});

it('knows regions in any case, and refuses plain HTTP beyond this machine', () => {
  expect(baseUrlOf('EU2')).toBe('https://api.eu2.coralogix.com');
  expect(baseUrlOf('http://localhost:1/a//')).toBe('http://localhost:1/a');
  expect(() => baseUrlOf('http://example.invalid')).toThrow(/unencrypted/);
});
