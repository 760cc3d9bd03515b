import { createServer } from 'node:net';
import { describe, expect, it } from 'vitest';
import { Client } from '../../src/index.js';
import { KEY, workspace } from '../support/cx.js';
import { jsonOf, planOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { listening, proxyTo, secureTenant } from '../support/proxy.js';
import { CHECK, DATAPRIME, freePort, ndjson, rows, tenant, unclosed } from '../support/servers.js';

const CATALOG = 'dashboards catalog --no-console-link -o json';

const always = (reply) => () => reply;
const raw = (text) => (_, response) => (
  response.socket.end(`HTTP/1.1 200 OK\r\n${text}`),
  'handled'
);
const unframed = (body) => raw(`connection: close\r\n\r\n${body}`);
const reset = (_, response) => (response.socket.resetAndDestroy(), 'handled');
const page = (status) =>
  always({ status, body: '<!-- proxy -->\n<html><title>Blocked</title></html>' });
const throttled = (retryAfter) =>
  always({ status: 429, headers: { 'retry-after': retryAfter }, body: '' });

/** A tenant whose first requests meet these faults, one each. */
const failing = (...faults) => tenant((...exchange) => faults.shift()?.(...exchange));

describe('a read', () => {
  it.each([
    ['a 429 without Retry-After', always({ status: 429, body: '' })],
    ['a 429 with a date', throttled(new Date(0).toUTCString())],
    ['a 502 page', page(502)],
    ['a reset', reset],
    ['a body short of its length', raw('content-length: 99\r\n\r\n{"items":[]}')],
    ['a body short of its last chunk', raw('transfer-encoding: chunked\r\n\r\n2\r\n{}\r\n')],
    ['a cut-off body that has no length', unframed('{"items":[')],
  ])('is tried again after %s', async (_, fault) => {
    const server = await failing(fault);
    expect((await workspace({}, server.url).cx(CATALOG)).code).toBe(0);
    expect(server.requests).toHaveLength(2);
  });

  it('waits as long as Retry-After says, and says so', async () => {
    const { code, stderr } = await workspace({}, (await failing(throttled('1'))).url).cx(CATALOG);
    expect(code).toBe(0);
    expect(stderr).toBe('Waiting 1 s for Coralogix, which is throttling requests.\n');
  });

  it.each([
    ['endless 429s', throttled('0'), 'throttled', 4],
    ['endless 500s', always({ status: 500, body: '' }), 'server-error', 4],
    ['a wait of an hour', throttled('3600'), 'throttled', 1],
    ["a proxy's 403, which is not about the key", page(403), 'bad-reply', 1],
    [
      'an error inside a 200',
      always({ body: { code: 14, message: 'no upstream' } }),
      'bad-reply',
      1,
    ],
    ['a notice in place of the list', always({ body: { message: 'maintenance' } }), 'bad-reply', 1],
  ])('gives up on %s', async (_, fault, error, tries) => {
    const server = await tenant(fault);
    const { code, json } = await workspace({}, server.url).cx(CATALOG);
    expect(code).toBe(3);
    expect(json.error.code).toEqual(error);
    expect(server.requests.length).toEqual(tries);
  });

  it('names a wait that is too long to sit out', async () => {
    const { json } = await workspace({}, (await tenant(throttled('600'))).url).cx(CATALOG);
    expect(json.error.help).toMatch(/^Wait 600 seconds/);
  });

  it('that fails is not counted as drift', async () => {
    const { cx } = workspace({ 'a.json': jsonOf() }, (await tenant(page(403))).url);
    const { code, stdout } = await cx('dashboards diff a.json');
    expect(code).toBe(3);
    expect(stdout).toMatch(/\n1 dashboard could not be compared.\n$/);
  });

  it('is not sent once its service is known to be down', async () => {
    const server = await tenant(({ path }) =>
      path.startsWith('/metrics') ? page(403)() : undefined,
    );
    const widgets = Array.from({ length: 30 }, (_, n) => ({
      type: 'gauge',
      promql: `vector(${n})`,
    }));
    const { cx } = workspace({ 'a.yaml': planOf(widgets) }, server.url);
    expect(
      (await cx('dashboards verify a.yaml -o json --concurrency 1')).json.summary.unchecked,
    ).toBe(30);
    expect(server.requests.length).toBeLessThan(15);
  });
});

it.each(['', {}, { message: 'maintenance' }])(
  'a create that is answered with %j is not believed',
  async (body) => {
    const server = await tenant(({ method }) => (method === 'POST' ? { body } : undefined));
    const { code, json } = await workspace({ 'a.json': jsonOf() }, server.url).cx(
      'dashboards deploy a.json --yes --no-verify -o json',
    );
    expect(code).toBe(3);
    expect(json[0].action).toBe('failed');
  },
);

describe('a write that cannot be read back', () => {
  async function create(fault, flags = '') {
    const server = await failing(fault);
    const { cx } = workspace({ 'a.json': jsonOf([{}], { id: undefined }) }, server.url);
    const { code, stderr } = await cx(`dashboards create a.json ${flags}`.trim());
    return { code, stderr, writes: server.writes().length };
  }

  it('is repeated after a 429', async () => {
    expect(await create(throttled('0'))).toMatchObject({ code: 0, writes: 2 });
  });

  it.each([
    ['a reset', reset],
    ['no reply', always('handled'), '--http-timeout 3'],
    ['a cut-off body', unframed('{"dashboardId":"')],
    ['an error inside a 200', always({ body: { error: 'no upstream' } })],
  ])('is not repeated after %s', async (_, fault, flags = '') => {
    expect(await create(fault, flags)).toMatchObject({
      code: 3,
      writes: 1,
      stderr: expect.stringMatching('may have happened'),
    });
  });
});

describe('verify neither passes nor blames a query', () => {
  const PROMQL = { type: 'gauge', promql: 'sum(http_requests_total)' };
  const COUNT = { type: 'gauge', dataprime: 'source logs | count' };
  const ROW = unclosed({ queryId: {} }, rows({ n: 1 })).body;
  const metrics = (status, body) =>
    always({ status, body: { status: status === 200 ? 'success' : 'error', ...body } });

  async function verify(widget, route, fault, format = 'json') {
    const server = await tenant((request, response) =>
      request.path.includes(route) ? fault(request, response) : undefined,
    );
    return workspace({ 'a.yaml': planOf(widget) }, server.url).cx(
      `dashboards verify a.yaml -o ${format}`,
    );
  }

  it.each([
    ['rows that are cut off at the end of a line', COUNT, DATAPRIME, unframed(ROW)],
    ['a 200 page', COUNT, DATAPRIME, page(200)],
    ["a gateway's JSON", COUNT, DATAPRIME, always({ body: { message: 'Forbidden' } })],
    ['an error with no words', COUNT, DATAPRIME, always(ndjson(rows({}), { error: {} }))],
    [
      'an error after rows',
      COUNT,
      DATAPRIME,
      always(ndjson(rows({ n: 1 }), { error: { message: 'shard died' } })),
    ],
    [
      'a search that timed out',
      COUNT,
      DATAPRIME,
      always(ndjson({ warning: { scrollTimeoutWarning: {} } })),
    ],
    [
      'an unreadable archive',
      COUNT,
      DATAPRIME,
      always(ndjson({ warning: { archiveWarning: { bucketReadFailed: {} } } })),
    ],
    ['a 400 with no reason', PROMQL, '/query', always({ status: 400, body: 'Bad Request' })],
    [
      'a 400 with a scrap of HTML',
      PROMQL,
      '/query',
      always({ status: 400, body: '<h1>Denied</h1>' }),
    ],
    ['a success with no data', PROMQL, '/query', metrics(200, {})],
    [
      'a timeout inside a 200',
      PROMQL,
      '/query',
      metrics(200, { status: 'error', errorType: 'timeout', error: 'x' }),
    ],
    [
      'a 422 from storage',
      PROMQL,
      '/query',
      metrics(422, { errorType: 'execution', error: 'connection refused' }),
    ],
    [
      'names from a store that is down',
      PROMQL,
      '/label',
      metrics(200, { data: [], warnings: ['store: no reply'] }),
    ],
  ])('after %s', async (_, widget, route, fault) => {
    expect(await verify(widget, route, fault)).toMatchObject({
      code: 3,
      json: { queries: [{ status: 'unchecked' }], summary: { errors: 0 } },
    });
  });

  it('but takes a whole reply that has no length', async () => {
    const whole = unframed(ROW + ndjson({ statistics: { status: 'COMPLETED' } }).body);
    expect((await verify(COUNT, DATAPRIME, whole)).json.queries).toMatchObject([
      { status: 'pass' },
    ]);
  });

  it("nor takes a proxy's 404 for a server without the check, in JUnit either", async () => {
    expect(await verify({ text: 'Hello' }, CHECK, page(404), 'junit')).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('<failure type="server/unchecked"'),
    });
  });
});

describe('the key', () => {
  it('is refused to a plain HTTP host before any connection', async () => {
    const proxy = await proxyTo(undefined, 403);
    const env = { HTTP_PROXY: `http://${proxy.host}`, HTTPS_PROXY: `http://${proxy.host}` };
    const baseUrl = 'http://127.0.0.1.invalid';
    const { code, json } = await workspace({}, baseUrl).cx(CATALOG, { env });
    expect(code).toBe(2);
    expect(json.error.code).toBe('insecure-region');
    const library = new Client({ profile: 'default', baseUrl, apiKey: KEY }, { env });
    await expect(library.text({ method: 'GET', path: '/' })).rejects.toMatchObject({
      code: 'insecure-region',
    });
    expect(proxy.sockets).toEqual([]);
  });

  it('goes to loopback past any proxy', async () => {
    const proxy = await proxyTo(undefined, 403);
    const env = { HTTP_PROXY: `http://${proxy.host}`, HTTPS_PROXY: `http://${proxy.host}` };
    expect((await workspace({}, (await tenant()).url).cx(CATALOG, { env })).code).toBe(0);
    expect(proxy.sockets).toEqual([]);
  });

  it('is not shown when a redirect quotes it', async () => {
    const server = await tenant(
      always({ status: 302, headers: { location: `/login?key=${KEY}` }, body: '' }),
    );
    expect((await workspace({}, server.url).cx(CATALOG)).stderr).toContain('/login?key=[API key]');
  });
});

describe('HTTPS_PROXY', () => {
  const through = async (proxy, flags = '') =>
    workspace({}, `https://127.0.0.1:${await freePort()}`).cx(CATALOG + flags, {
      env: { HTTPS_PROXY: proxy },
    });

  it.each([
    'http://me:s3cret@127.0.0.1:port',
    'ftp://me:s3cret@127.0.0.1:1',
    'http://me:s3cret%@127.0.0.1:1',
    'http://localhost:1/s3cret@127.0.0.1:1',
  ])('is refused as %s, without its password', async (proxy) => {
    const { code, stdout, stderr } = await through(proxy);
    expect(code).toBe(3);
    expect(stderr).toContain('HTTPS_PROXY is not the address');
    expect(stdout + stderr).not.toContain('s3cret');
  });

  it('is named when it refuses the password, which is tried once', async () => {
    const proxy = await proxyTo(undefined, 407);
    const { code, stdout, stderr } = await through(`http://me:s3cret@${proxy.host}`);
    expect(stderr).toMatch(new RegExp(`the proxy ${proxy.host} answered 407[^]*user and password`));
    expect(code).toBe(3);
    expect(proxy.requests).toHaveLength(1);
    expect(stdout + stderr).not.toContain('s3cret');
  });

  it('cannot outlast --http-timeout by stalling', async () => {
    const proxy = await proxyTo(undefined, 'stall');
    expect((await through(proxy.host, ' --http-timeout 0.3')).json.error.code).toBe('timeout');
  });

  it('nor can a TLS handshake', async () => {
    const { port } = await listening(createServer());
    const { json } = await workspace({}, `https://127.0.0.1:${port}`).cx(
      `${CATALOG} --http-timeout 0.3`,
    );
    expect(json.error.code).toBe('timeout');
  });
});

describeWith(['openssl'], 'HTTPS', () => {
  async function setUp() {
    const { cx, dir } = workspace();
    const server = await secureTenant(dir);
    const trusting = { CX_REGION: server.url, CX_API_KEY: KEY, NODE_EXTRA_CA_CERTS: server.cert };
    return {
      server,
      proxy: await proxyTo(server.port),
      run: (env) => cx(CATALOG, { env: { ...trusting, ...env } }),
    };
  }

  it('trusts a certificate only through NODE_EXTRA_CA_CERTS', async () => {
    const { server, run } = await setUp();
    const { code, json } = await run({ NODE_EXTRA_CA_CERTS: undefined });
    expect(code).toBe(3);
    expect(json.error.help).toEqual(expect.stringMatching('NODE_EXTRA_CA_CERTS'));
    expect(server.requests).toEqual([]);
    expect((await run({})).code).toBe(0);
  });

  it('tunnels, so that the proxy gets only its password and the server only the key', async () => {
    const { server, proxy, run } = await setUp();
    const { code } = await run({
      HTTPS_PROXY: `http://me:p%40ss@${proxy.host}`,
      HTTP_PROXY: 'not an address',
    });
    expect(code).toBe(0);
    expect(proxy.requests).toMatchObject([
      {
        url: `localhost:${server.port}`,
        headers: { 'proxy-authorization': `Basic ${btoa('me:p@ss')}` },
      },
    ]);
    expect(JSON.stringify(proxy.requests)).not.toContain(KEY);
    expect(server.requests).toMatchObject([{ authorization: `Bearer ${KEY}` }]);
    expect(server.requests[0]).not.toHaveProperty('proxy-authorization');
  });

  it.each([
    ['other.invalid, localhost', 0],
    ['*', 0],
    ['other.invalid,host', 1],
  ])('with NO_PROXY=%s opens %i tunnels', async (NO_PROXY, tunnels) => {
    const { proxy, run } = await setUp();
    expect((await run({ https_proxy: proxy.host, NO_PROXY })).code).toBe(0);
    expect(proxy.requests.length).toEqual(tunnels);
  });
});
