import { join } from 'node:path';
import { expect, it } from 'vitest';
import { EXAMPLE, workspace } from '../support/cx.js';
import { jsonOf, planOf } from '../support/dashboards.js';
import { CHECK, DATAPRIME, tenant } from '../support/servers.js';

const ask = async (server, query, metadata = {}) => {
  const { status, body } = await server.api('POST', DATAPRIME, { query, metadata });
  return status === 200
    ? body
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line))
    : [status, body];
};

it('verifies every query of the example, with nothing installed', async () => {
  const { cx } = workspace({ 'a.yaml': EXAMPLE }, (await tenant()).url);
  expect(await cx('dashboards verify a.yaml --strict -o json')).toMatchObject({
    code: 0,
    json: { summary: { total: 7, pass: 7 } },
  });
});

it('fails an invented field, and finds a tier empty that the archive is not', async () => {
  const debug = { type: 'dataTable', dataprime: 'source logs | filter $m.severity == DEBUG' };
  const plan = planOf([
    { type: 'gauge', dataprime: 'source logs | filter mesage != null | count' },
    debug,
    { ...debug, tier: 'archive' },
    { type: 'pieChart', lucene: 'status:200', groupBy: 'route' },
  ]);
  const { json } = await workspace({ 'a.yaml': plan }, (await tenant()).url).cx(
    'dashboards verify a.yaml -o json',
  );
  expect(json.queries.map(({ status }) => status)).toEqual(['fail', 'empty', 'pass', 'pass']);
});

it('has one incident, in its metrics and its logs alike', async () => {
  const { cx } = workspace({}, (await tenant()).url);
  const share =
    'sum(rate(http_requests_total{route="/pay",env="prod",status=~"5.."}[5m]))/sum(rate(http_requests_total{route="/pay",env="prod"}[5m]))';
  const at = async (time) =>
    Number((await cx(`metrics query ${share} --time ${time} -o json`)).json[0].value[1]);
  expect((await at('now-160m')).toFixed(1)).toBe('0.5');
  expect((await at('now')).toFixed(1)).toBe('0.0');
  const { json } = await cx([
    'logs',
    'filter $m.severity == ERROR | countby error.type as type desc',
    '--start',
    'now-4h',
    '-o',
    'json',
  ]);
  expect(json.map(({ type }) => type)).toEqual(['GatewayTimeout', 'DatabaseError']);
});

it("answers DataPrime in Coralogix's formats", async () => {
  const server = await tenant();
  expect(await ask(server, 'source logs | head 1')).toEqual([
    400,
    expect.stringMatching(/^Compilation errors:\n - .* at \[0:14-0:18\]: head$/),
  ]);
  expect((await ask(server, 'source logs | filter $d.foo == 1'))[1]).toEqual({
    warning: {
      compileWarning: { warningMessage: 'keypath does not exist at [0:21-0:27]: $d.foo' },
    },
  });
  expect((await ask(server, 'filter foo == 1', { strictFieldsValidation: true }))[0]).toBe(400);
  expect((await ask(server, 'source logs | choose message[1:2] as x'))[0]).toBe(501);
  expect(
    await ask(server, 'status:200', { syntax: 'QUERY_SYNTAX_LUCENE', limit: 1 }),
  ).toMatchObject([
    { queryId: {} },
    { warning: { numberOfResultsLimitWarning: { numberOfResultsLimit: 1 } } },
    {
      result: {
        results: [
          {
            metadata: expect.arrayContaining([{ key: 'severity', value: '3' }]),
            userData: expect.stringContaining('"status":200'),
          },
        ],
      },
    },
    { statistics: { status: 'COMPLETED', outputRowCount: '1' } },
  ]);
  const dashboard = jsonOf([
    { definition: { gauge: { query: { metrics: { promqlQuery: { value: 'sum(' } } } } } },
  ]);
  expect((await server.api('POST', CHECK, { dashboard })).body.issues).toMatchObject([
    { severity: 'SEVERITY_ERROR' },
  ]);
});

it('searches fields, values, metrics and dashboards', async () => {
  const { cx } = workspace({ 'a.yaml': EXAMPLE }, (await tenant()).url);
  await cx('dashboards create a.yaml');
  const top = async (command) => (await cx(`${command} -o json`)).json[0];
  expect(await top('search-fields route --dataset spans')).toMatchObject({
    dataprime_path: "$d.tags['http.route']",
  });
  expect(await top('search-fields GatewayTimeout -s value')).toMatchObject({
    key_matched: '$d.error.type',
  });
  expect(await top('metrics search --description dead-letters')).toMatchObject({
    metric_name: 'dead_letter_queue_depth',
  });
  expect(await top('dashboards search availability')).toMatchObject({
    dashboard_folder: 'Shop/Checkout',
    widget_count: 6,
  });
  expect(await top('dashboards query-search --field $m.severity')).toMatchObject({
    widget_title: 'Recent problems',
  });
});

it('serves files, under the policies that it is given', async () => {
  const policies = [
    {
      name: 'Health',
      priority: 'PRIORITY_TYPE_MEDIUM',
      logRules: { dpxlExpression: "<v1> path == '/health'" },
    },
  ];
  const { dir, cx } = workspace({
    'l.jsonl': '{"path":"/health"}\n{"path":"/pay"}\n',
    'm.txt': `jobs 3 ${Math.floor(Date.now() / 1000)}\n# EOF\n`,
    'p.json': { policies },
    'bad.jsonl': '{}\n[',
  });
  const { url } = await tenant(undefined, {
    logs: join(dir, 'l.jsonl'),
    metrics: join(dir, 'm.txt'),
    policies: join(dir, 'p.json'),
  });
  const ours = async (command) => (await cx(`${command} --region ${url} --api-key k -o json`)).json;
  expect(await ours('logs count --tier frequent')).toEqual([{ _count: 1 }]);
  expect(await ours('logs count')).toEqual([{ _count: 2 }]);
  expect(await ours('metrics search --name *')).toEqual(['jobs']);
  expect(await cx('sandbox --spans bad.jsonl')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('bad.jsonl:2'),
  });
});

it('refuses a double-quoted DataPrime string, but not double quotes inside a string', async () => {
  const server = await tenant();
  expect(await ask(server, 'source logs | filter env == "prod"')).toEqual([
    400,
    expect.stringContaining('single quotes'),
  ]);
  const lines = await ask(server, `source logs | lucene 'env:"prod"' | count`);
  expect(lines.at(-1).statistics.status).toBe('COMPLETED');
});
