import { describe, expect, it } from 'vitest';
import { KEY, workspace } from '../support/cx.js';
import { ID, jsonOf, planOf } from '../support/dashboards.js';
import { DASHBOARDS, freePort, tenant } from '../support/servers.js';

const FILES = {
  'plan.yaml': planOf({ text: 'Hello' }),
  'broken.yaml': 'version: 1\nname: a: b\n',
  'broken.json': '{\n  "name": "x"\n  "layout": {}\n}',
  'typo.yaml': planOf({ type: 'gauge', promql: 'up', treshold: {} }),
  'id.yaml': planOf({ text: 'Hello' }, { id: 'short' }),
  'two.json': [jsonOf(), jsonOf()],
};

it.each([
  [
    'dashboards build plann.yaml',
    1,
    /Cannot read plann.yaml: there is no such file[^]*Did you mean plan.yaml/,
  ],
  ['dashboards build broken.yaml', 1, /broken.yaml:2:7[^]*Broken YAML/],
  ['dashboards outline broken.json', 1, /broken.json:3:3[^]*a comma is missing/],
  ['dashboards build typo.yaml', 1, /typo.yaml:10:9[^]*Did you mean thresholds/],
  ['dashboards build id.yaml', 1, /id.yaml:2:5[^]*exactly 21/],
  ['dashboards build plan.yaml --out plan.yaml', 2, /overwrite its own input/],
  ['dashboards create two.json', 1, /one dashboard[^]*deploy/],
  ['dashboards check', 2, /No plan or dashboard was named/],
  ['dashboards verify plan.yaml', 3, /No credentials[^]*cx profiles add/],
  ['dashboards catalog --region mars --api-key k', 2, /Unknown region "mars"[^]*eu2/],
  ['dashboards catalog -p nope', 1, /no profile "nope"/],
  [
    'dashboards delete short --yes --region http://127.0.0.1:1 --api-key k',
    1,
    /not a dashboard id[^]*catalog/,
  ],
  ['dashboards chek', 2, /Did you mean dashboards check/],
  ['dashboards catalog --nope', 2, /--nope/],
  ['logs x --start now+1h', 2, /--start cannot be "now\+1h"/],
])('%s', async (command, exit, words) => {
  const { cx } = workspace(FILES);
  const [text, data] = await Promise.all([cx(command), cx(`${command} -o json`)]);
  expect(text.stderr).toMatch(words);
  expect(text.stderr).not.toMatch(/\n\s+at /);
  expect(text.code).toEqual(exit);
  expect(text.stdout).toBe('');
  expect(data.code).toEqual(exit);
  expect(data.json).toMatchObject({
    error: { code: expect.any(String), message: expect.any(String) },
  });
});

describe('a refused request', () => {
  it.each([
    [401, { message: `bad key ${KEY}` }, 3, /answered 401: bad key \[API key\][^]*region/],
    [403, { error: { message: 'no permission' } }, 3, /no permission[^]*preset/],
    [400, 'plain words', 1, /GET http.*\/catalog\/list answered 400: plain words/],
    [200, '<html><title>Sign in</title>', 3, /a web page titled "Sign in"/],
    [400, '\x1b[2J\n::error::forged', 1, /\ufffd\[2J\n {2}: :error/],
  ])('%i %j', async (status, body, exit, words) => {
    const server = await tenant(() => ({ status, body }));
    expect(await workspace({}, server.url).cx('dashboards catalog')).toMatchObject({
      code: exit,
      stderr: expect.stringMatching(words),
    });
  });

  it('names an address that does not answer', async () => {
    const url = `http://127.0.0.1:${await freePort()}`;
    expect(await workspace({}, url).cx('dashboards catalog')).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(`${url}.*refused`),
    });
  });

  it('is not followed to another address', async () => {
    const other = await tenant();
    const server = await tenant(() => ({
      status: 307,
      headers: { location: other.url },
      body: '',
    }));
    expect((await workspace({}, server.url).cx('dashboards catalog')).code).toBe(3);
    expect(other.requests).toEqual([]);
  });

  it('is tried again if it only reads, and if it writes, only once and after reading back', async () => {
    const replies = [
      { status: 429, headers: { 'retry-after': '0' }, body: '' },
      { status: 503, body: '' },
    ];
    const server = await tenant(({ method }) =>
      method === 'POST' ? { status: 503, body: '' } : replies.shift(),
    );
    expect(
      (await workspace({ 'a.json': jsonOf() }, server.url).cx('dashboards create a.json')).code,
    ).toBe(3);
    expect(server.to(`${DASHBOARDS}/${ID}`)).toHaveLength(5);
    expect(server.writes()).toHaveLength(2);
  });

  it('gives up on a stalled reply', async () => {
    const server = await tenant((_, response) => (response.write('{"items"'), 'handled'));
    expect(
      await workspace({}, server.url).cx('dashboards catalog --http-timeout 0.3'),
    ).toMatchObject({
      code: 3,
      stderr: expect.stringContaining('--http-timeout'),
    });
  });
});
