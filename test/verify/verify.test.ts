import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { Pacer } from '../../src/coralogix/pacer.js';
import { underlined, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { CHECK, DATAPRIME, freePort, ndjson, rows, tenant, unclosed } from '../support/servers.js';

const QUERY = 'source logs | filter $d.usr == 1 | count';
const UNKNOWN = {
  warning: { compileWarning: { warningMessage: 'keypath does not exist at [0:21-0:27]: $d.usr' } },
};
const minutesOf = ({ metadata }) =>
  (Date.parse(metadata.endDate) - Date.parse(metadata.startDate)) / 60_000;

async function verify(answer, plan = planOf({ type: 'gauge', dataprime: QUERY }), flags = '') {
  const server = await tenant((request) =>
    request.path === DATAPRIME ? answer(request.body) : undefined,
  );
  const { cx, read } = workspace({ 'a.yaml': plan }, server.url);
  const { code, json } = await cx(`dashboards verify a.yaml -o json ${flags}`.trim());
  const sent = server.to(DATAPRIME).map(({ body }) => body);
  return {
    code,
    ...json,
    query: json.queries[0],
    sent,
    marked: json.findings.map((finding) => underlined(read('a.yaml'), finding)),
  };
}

describe('DataPrime', () => {
  it("runs over 15 minutes with a limit of 1, on the widget's tier", async () => {
    const { code, query, sent } = await verify(
      () => ndjson(rows({ n: 1 })),
      planOf({ type: 'gauge', dataprime: QUERY, tier: 'archive' }),
    );
    expect(code).toBe(0);
    expect(query.status).toBe('pass');
    expect(minutesOf(sent[0])).toBe(15);
    expect(sent).toMatchObject([{ query: QUERY, metadata: { limit: 1, tier: 'TIER_ARCHIVE' } }]);
  });

  it.each([
    ['no result line', ndjson({ queryId: { queryId: 'q' } }), 'empty', 0],
    [
      'a plain-text 400',
      { status: 400, body: 'Compilation errors:\n - unknown function at [0:35-0:40]: count' },
      'fail',
      1,
    ],
    [
      'an error inside a 200',
      ndjson(rows({}), { error: { message: 'cannot compare string and number' } }),
      'fail',
      1,
    ],
    ['a list of errors', ndjson({ errors: [{ message: 'no such function' }] }), 'fail', 1],
    ['a list of errors after rows', ndjson(rows({}), { errors: ['bad argument'] }), 'fail', 1],
    ['an outage in a list of errors', ndjson({ errors: ['internal error'] }), 'unchecked', 3],
    ['an empty list of errors', ndjson(rows({ n: 1 }), { errors: [] }), 'pass', 0],
    ['rows without the closing line', unclosed(rows({ n: 1 })), 'unchecked', 3],
    ['no rows and no closing line', unclosed({ queryId: {} }), 'unchecked', 3],
    ['an outage inside a 200', ndjson({ error: { message: 'internal error' } }), 'unchecked', 3],
    [
      'a status other than COMPLETED',
      ndjson(rows({}), { statistics: { status: 'CANCELLED' } }),
      'unchecked',
      3,
    ],
    ['a reply that breaks off', { body: '{"queryId":{}}\n{"result":{"res' }, 'unchecked', 3],
    ['a page from a proxy', { status: 400, body: '<html><title>Blocked</title>' }, 'unchecked', 3],
    ['a bad key', { status: 401, body: {} }, 'unchecked', 3],
    ['a missing route', { status: 404, body: { message: 'Not Found: Not Found' } }, 'unchecked', 3],
  ])('reads %s', async (_, reply, status, exit) => {
    const { code, query } = await verify(() => reply);
    expect(query.status).toEqual(status);
    expect(code).toEqual(exit);
  });

  it("shows the server's words at the place that they name", async () => {
    const body = 'Compilation errors:\n - no such thing at [0:21-0:27]: $d.usr';
    const { findings, marked } = await verify(() => ({ status: 400, body }));
    expect(findings[0].message).toEqual(body);
    expect(marked).toEqual(['$d.usr']);
  });

  it('tells a quiet window from a typo by looking further back', async () => {
    const quiet = await verify((body) =>
      minutesOf(body) === 15 ? ndjson(UNKNOWN) : ndjson(rows({})),
    );
    expect(quiet.query.status).toBe('pass');
    const typo = await verify(({ query }) =>
      query === QUERY ? ndjson(UNKNOWN, rows({})) : ndjson(rows({})),
    );
    expect(typo.query.status).toBe('fail');
    expect(typo.marked).toEqual(['$d.usr']);
    const noData = await verify(() => ndjson(UNKNOWN));
    expect(noData.query.status).toBe('unchecked');
  });

  it('writes variables as literals, and sends equal queries once', async () => {
    const widget = {
      type: 'gauge',
      dataprime:
        "source logs | filter a == $p.who && b != '$p.who' && ($p.envs == null || c > $p.n) | count",
    };
    const variables = {
      who: { default: "o'neil" },
      envs: { values: ['a'], multi: true },
      n: { type: 'number', default: '3' },
    };
    const { sent, summary } = await verify(
      () => ndjson(rows({ n: 1 })),
      planOf([widget, widget], { variables }),
      '--tier archive',
    );
    expect(summary.pass).toBe(2);
    expect(sent.filter(({ query }) => query.includes('null == null'))).toMatchObject([
      {
        query: String.raw`source logs | filter a == 'o\'neil' && b != '$p.who' && (null == null || c > 3) | count`,
        metadata: { tier: 'TIER_ARCHIVE' },
      },
    ]);
  });

  it('runs Lucene as Lucene, and asks for the fields that the widget groups by', async () => {
    const plan = planOf({ type: 'pieChart', lucene: 'level:error', groupBy: '$d.usr' });
    const { query, sent, marked } = await verify(
      ({ query }) => (query.includes('usr') ? ndjson(UNKNOWN) : ndjson(rows({}))),
      plan,
    );
    expect(sent[0]).toMatchObject({
      query: 'level:error',
      metadata: { syntax: 'QUERY_SYNTAX_LUCENE', defaultSource: 'logs' },
    });
    expect(query.status).toBe('fail');
    expect(marked).toEqual(['$d.usr']);
  });

  it('stops at 30 queries in a minute, and says what it is waiting for', async () => {
    const server = await tenant(({ path }) => (path === DATAPRIME ? ndjson(rows({})) : undefined));
    const widgets = Array.from({ length: 33 }, (_, n) => ({
      type: 'gauge',
      dataprime: `source logs | filter n == ${n} | count`,
    }));
    const child = workspace({ 'a.yaml': planOf(widgets) }, server.url).start(
      'dashboards verify a.yaml --no-batch',
    );
    const said = await new Promise((resolve) => child.stderr.once('data', resolve));
    await expect.poll(() => server.to(DATAPRIME).length, { timeout: 20_000 }).toBe(30);
    await sleep(300);
    child.kill();
    expect(String(said)).toMatch(
      /Waiting \d+ s for the DataPrime limit of 30 queries a minute \(3 queries queued, about 1 minute in all\)/,
    );
    expect(server.to(DATAPRIME)).toHaveLength(30);
  });

  it('lets the waiting queries go once the window has passed', async () => {
    const waits = [];
    const pacer = new Pacer(2, 200, (_, waiting) => waits.push(waiting));
    await Promise.all([pacer.turn(), pacer.turn(), pacer.turn()]);
    expect(waits).toEqual([1]);
  });
});

describe("Coralogix's own check", () => {
  const plan = planOf({ text: 'Hello' });
  const issue = {
    severity: 'SEVERITY_ERROR',
    message: 'too plain',
    location: '/sections/0/rows/0/widgets/0/title',
  };

  it.each([
    [{ body: { issues: [issue] } }, 1, [{ rule: 'server/check', message: 'too plain', line: 7 }]],
    [
      { status: 404, body: { message: 'Not Found: Not Found' } },
      0,
      [{ rule: 'server/skipped', severity: 'SEVERITY_INFO' }],
    ],
    [{ status: 403, body: { message: 'no' } }, 3, []],
  ])('answers %j', async (reply, code, findings) => {
    const server = await tenant(({ path }) => (path === CHECK ? reply : undefined));
    expect(
      await workspace({ 'a.yaml': plan }, server.url).cx('dashboards verify a.yaml -o json'),
    ).toMatchObject({
      code,
      json: { findings },
    });
  });
});

it('blames no query for an outage, and a fault still wins', async () => {
  const widgets = [
    { type: 'gauge', promql: 'sum(up)' },
    { type: 'gauge', dataprime: QUERY },
  ];
  const { cx, write } = workspace(
    { 'a.yaml': planOf(widgets) },
    `http://127.0.0.1:${await freePort()}`,
  );
  expect(await cx('dashboards verify a.yaml -o json')).toMatchObject({
    code: 3,
    json: { summary: { unchecked: 2, fail: 0 }, findings: [] },
  });
  write('a.yaml', planOf([...widgets, { type: 'gauge', promql: 'up{a=${nope}}' }]));
  expect((await cx('dashboards verify a.yaml')).code).toBe(1);
});

it('does not pass a query whose names could not be looked up', async () => {
  const data = {
    body: {
      status: 'success',
      data: { resultType: 'vector', result: [{ metric: {}, value: [1, '0'] }] },
    },
  };
  const server = await tenant(({ path }) =>
    path.endsWith('/query')
      ? data
      : path.includes('/label')
        ? { status: 422, body: 'too many' }
        : undefined,
  );
  const { cx } = workspace(
    { 'a.yaml': planOf({ type: 'gauge', promql: 'sum(x) or vector(0)' }) },
    server.url,
  );
  expect(await cx('dashboards verify a.yaml -o json')).toMatchObject({
    code: 3,
    json: { queries: [{ status: 'unchecked' }] },
  });
});
