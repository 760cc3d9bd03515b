import { describe, expect, it } from 'vitest';
import { KEY, workspace } from '../support/cx.js';
import { tenant } from '../support/servers.js';

const ARCHIVE = '/mgmt/openapi/5/logs/data-setup/v2';
const profile = (region, labels = []) =>
  `region = "${region}"\napi_key = "${KEY}"\nlabels = ${JSON.stringify(labels)}\n`;
const withProfiles = (profiles) =>
  workspace(
    Object.fromEntries(
      Object.entries(profiles).map(([name, text]) => [`.cx/profiles/${name}.toml`, text]),
    ),
  );

describe('archive logs get', () => {
  it("prints the server's reply, also in a read-only call", async () => {
    const { cx } = workspace({}, (await tenant()).url);
    expect(await cx('archive logs get --read-only')).toMatchObject({
      code: 0,
      json: { target: { archiveSpec: { isActive: true } } },
    });
  });

  it('says whose each reply is', async () => {
    const none = await tenant(({ path }) => (path === ARCHIVE ? { body: {} } : undefined));
    const { cx } = withProfiles({ a: profile((await tenant()).url), b: profile(none.url) });
    expect((await cx('archive logs get -p a -p b -o json')).json).toEqual([
      { target: { archiveSpec: { isActive: true } }, _profile: 'a' },
      { _profile: 'b' },
    ]);
  });

  it('fails when the key may not read it', async () => {
    const server = await tenant(() => ({ status: 403, body: { message: 'Permission Denied' } }));
    const { code, stdout, stderr } = await workspace({}, server.url).cx('archive logs get');
    expect({ failed: code !== 0, stdout }).toEqual({ failed: true, stdout: '' });
    expect(stderr).toContain('Permission Denied');
  });
});

// Adding a profile sends no request, so these addresses are only text.
describe('profiles add', () => {
  it.each([
    ['https://acme.app.eu2.coralogix.com/dashboards/x?y=1', 'eu2'],
    ['acme.coralogix.com', 'eu1'],
    ['https://Acme.App.CX498.coralogix.com', 'us2'],
    ['https://acme.app.coralogix.us/', 'us1'],
    ['https://acme.app.coralogix.in', 'ap1'],
    ['https://acme.app.coralogixsg.com', 'ap2'],
    ['https://api.ap3.coralogix.com', 'ap3'],
    ['eu2.coralogix.com', 'eu2'],
    ['https://api.private.eu2.coralogix.com', 'https://api.private.eu2.coralogix.com'],
    ['https://acme.coralogix.com.example', 'https://acme.coralogix.com.example'],
    ['http://127.0.0.1:4010/', 'http://127.0.0.1:4010'],
  ])('--url %s gives the region %s', async (url, region) => {
    const { cx, read } = workspace();
    const env = { CX_REGION: 'http://127.0.0.1:1', CX_API_KEY: KEY };
    const { json } = await cx(`profile add --name prod --url ${url} -o json`, { env });
    expect(json).toEqual({ name: 'prod', region, default: true });
    expect(read('.cx/profiles/prod.toml')).toContain(`region = "${region}"`);
  });

  it.each([
    ['--url eu2', 'is not a URL'],
    ['--url https://acme.app.eu9.coralogix.com', 'does not know'],
    ['--url http://api.example', 'unencrypted'],
    ['--url acme.coralogix.com --region eu2', '--region'],
    ['a --name b --region eu2', 'given twice'],
  ])('refuses %s', async (rest, words) => {
    const { cx } = workspace();
    const { code, stderr } = await cx(`profiles add ${rest} --api-key ${KEY}`);
    expect([code, stderr]).toEqual([2, expect.stringContaining(words)]);
    expect((await cx('profiles list -o json')).json).toEqual([]);
  });

  it('replaces a profile without asking only under --force', async () => {
    const { cx, read } = withProfiles({ default: profile('http://127.0.0.1:1', ['prod']) });
    const add = 'profiles add --region http://127.0.0.1:2 --api-key new-key';
    expect((await cx(add)).code).toBe(1);
    expect(read('.cx/profiles/default.toml')).toContain(KEY);
    expect((await cx(`${add} --force`)).code).toBe(0);
    expect(read('.cx/profiles/default.toml')).toMatch(/new-key[^]*prod/);
  });
});

it('profiles delete -f does not ask, but obeys --read-only', async () => {
  const { cx } = withProfiles({ a: profile('http://127.0.0.1:1') });
  expect((await cx('profiles delete a')).code).toBe(1);
  expect((await cx('profiles delete a -f --read-only')).code).toBe(1);
  expect((await cx('profile delete a -f')).code).toBe(0);
  expect((await cx('-o json profile list')).json).toEqual([]);
});

it('profiles list --label shows those with any of the labels', async () => {
  const region = 'http://127.0.0.1:1';
  const { cx } = withProfiles({
    a: profile(region, ['prod', 'eu']),
    b: profile(region, ['production']),
    c: profile(region, ['dev']),
  });
  const names = async (...labels) => {
    const flags = labels.flatMap((label) => ['--label', label]);
    return (await cx(['profiles', 'list', '-o', 'json', ...flags])).json.map(({ name }) => name);
  };
  expect(await names()).toEqual(['a', 'b', 'c']);
  expect(await names('prod')).toEqual(['a']);
  expect(await names('eu, dev')).toEqual(['a', 'c']);
  expect(await names('eu', 'dev')).toEqual(['a', 'c']);
  expect(await cx('profiles list --label qa')).toMatchObject({
    code: 0,
    stdout: '',
    stderr: expect.stringContaining('No profile has the label qa'),
  });
  expect((await cx(['profiles', 'list', '--label', ''])).code).toBe(2);
});

it('catalog links to the dashboards, unless links are off', async () => {
  const server = await tenant();
  const { cx } = workspace({}, server.url);
  expect((await cx('dashboards catalog -o json --no-console-link')).stderr).toBe('');
  expect(server.to('/identity/whoami')).toEqual([]);
  expect(await cx('dashboards catalog -o json')).toMatchObject({
    json: [],
    stderr: `View in Coralogix: ${server.sandboxUrl}/dashboards\n`,
  });
});

it('metrics search over several profiles says who has each metric', async () => {
  const having = (...data) => tenant(() => ({ body: { status: 'success', data } }));
  const [a, b] = [await having('m_both', 'm_one'), await having('m_both')];
  const { cx } = withProfiles({ a: profile(a.url), b: profile(b.url) });
  expect((await cx('metrics search --name m_ -p a -p b')).stdout).toBe(
    'Profile  Metric\na        m_both\na        m_one\nb        m_both\n',
  );
  expect((await cx('metrics search --name m_ -p a -p b -o json')).json).toEqual([
    'm_both',
    'm_one',
  ]);
  expect((await cx('metrics search --name m_ -p a')).stdout).toBe('m_both\nm_one\n');
});
