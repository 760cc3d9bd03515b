import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { inferAnswers } from '../../src/scaffold/answers.js';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { workspace } from '../support/cx.js';
import { faultsOf } from '../support/dashboards.js';
import { FOLDERS, tenant } from '../support/servers.js';

const widgetsOf = (text) => parse(text).sections.flatMap(({ widgets }) => widgets);

function planFor(metrics, rest = {}) {
  const snapshot = { version: 1, service: 'api', gaps: [], ...rest };
  snapshot.metrics = metrics.map(([name, type, labels = {}, unit, idle]) => ({
    name,
    idle,
    type,
    unit,
    series: { histogram: ['_bucket', '_count', '_sum'], summary: ['_count', '_sum'] }[type]?.map(
      (suffix) => name + suffix,
    ) ?? [name],
    match: { job: 'a"pi' },
    labels: Object.fromEntries(
      Object.entries({ ...labels, ...(type === 'histogram' && { le: [] }) }).map(
        ([label, values]) => [label, { values }],
      ),
    ),
  }));
  const text = scaffoldPlan(snapshot, inferAnswers(snapshot));
  expect(faultsOf(text)).toEqual([]);
  return text;
}

it('goes from a name to a deployed dashboard with no edit, and every query has data', async () => {
  const server = await tenant();
  await server.api('POST', FOLDERS, { folder: { name: 'Checkout team' } });
  const { cx, read } = workspace({}, server.url);
  expect((await cx('dashboards scaffold checkout --yes --target success=99.5')).code).toBe(0);
  const plan = parse(read('checkout.yaml'));
  expect(plan).toMatchObject({
    folder: 'Checkout team',
    filters: expect.arrayContaining([{ label: 'env', not: ['dev', 'staging'] }]),
  });
  expect(plan.sections.map(({ name }) => name)).toEqual([
    'Health',
    'Requests',
    'Availability SLO',
    expect.stringContaining('Resources'),
    'Logs',
  ]);
  expect(widgetsOf(read('checkout.yaml')).length).toBeLessThanOrEqual(20);
  const { code, json } = await cx('dashboards deploy checkout.yaml --strict --yes -o json');
  expect(json[0].queries.filter(({ status }) => status !== 'pass')).toEqual([]);
  expect(code).toBe(0);
});

it('neither waits for answers nor overwrites a file', async () => {
  const snapshot = {
    version: 1,
    service: 'api',
    metrics: [],
    gaps: [],
    logs: { match: { '$l.applicationname': 'api' }, tier: 'archive', fields: [] },
  };
  const { cx, read, dir } = workspace({ 't.json': snapshot, 'mine.yaml': 'mine' });
  expect(await cx('dashboards scaffold --telemetry t.json --audience product')).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/--time.*--yes/),
  });
  expect((await cx('dashboards scaffold --telemetry t.json --yes --out mine.yaml')).code).toBe(1);
  expect(read('mine.yaml')).toBe('mine');
  expect(existsSync(join(dir, 'api.yaml'))).toBe(false);

  const { stdout } = await cx(
    'dashboards scaffold --telemetry t.json --audience product --time 3d --slice none --exclude-env none --target none --first traffic',
  );
  expect(stdout).toContain('No metrics were found, so this is a dashboard of logs.');
  expect(parse(read('api.yaml')).time).toBe('3d');
  expect(faultsOf(read('api.yaml'))).toEqual([]);
  expect(widgetsOf(read('api.yaml'))).toHaveLength(7);
});

it.each([
  [
    'Prometheus',
    [['http_requests_total', 'counter', { code: ['200'], handler: [] }]],
    'code=~"5.."',
  ],
  [
    'OpenTelemetry',
    [
      [
        'http_server_request_duration_s',
        'histogram',
        { http_response_status_code: ['200', '503'], http_route: [] },
        'seconds',
      ],
    ],
    'http_response_status_code=~"5.."',
  ],
  [
    'Micrometer',
    [
      [
        'http_server_requests_seconds',
        'summary',
        { status: ['200'], outcome: ['SUCCESS'], uri: [] },
      ],
    ],
    'http_server_requests_seconds_count{job="a\\"pi", status=~"5.."}',
  ],
  [
    'gRPC',
    [['grpc_server_handled_total', 'counter', { grpc_code: ['OK', 'NotFound'], grpc_method: [] }]],
    'grpc_code=~"Unknown|',
  ],
  [
    'span metrics',
    [['calls_total', 'counter', { status_code: ['STATUS_CODE_UNSET'], span_name: [] }]],
    'status_code=~"STATUS_CODE_ERROR"',
  ],
  ['an unheard-of label', [['api_requests_total', 'counter', { rc: ['200', '404'] }]], 'rc=~"5.."'],
])('finds the failures in the names of %s', (_, metrics, matcher) => {
  expect(
    widgetsOf(planFor(metrics)).find(({ title }) => title === 'Success rate').promql,
  ).toContain(matcher);
});

it('uses only the widgets of a recipe whose metrics exist', () => {
  const titles = widgetsOf(
    planFor([
      ['jvm_memory_used_By', 'gauge', { jvm_memory_type: ['heap'] }],
      ['jvm_thread_count', 'gauge'],
    ]),
  ).map(({ title }) => title);
  expect(titles).toEqual(['Up', 'Heap', 'Threads']);
});

it('puts the failures of an unused part after those of a part at work', () => {
  const titles = widgetsOf(
    planFor([
      ['api_azure_api_failures_total', 'counter', {}, undefined, true],
      ['api_sync_api_failures_total', 'counter', {}, undefined, true],
      ['api_sync_items', 'gauge'],
    ]),
  ).map(({ title }) => title);
  expect(titles).toContain('Sync and azure API failures per second');
});

it('ranks metrics that no recipe knows, and draws each by its type', () => {
  const dull = Array.from({ length: 200 }, (_, n) => [`api_thing${n}_items`, 'gauge']);
  const widgets = widgetsOf(
    planFor([
      ...dull,
      ['api_sync_failures_total', 'counter', { reason: ['a', 'b'] }],
      ['api_sync_duration_ms', 'histogram', {}, 'milliseconds'],
    ]),
  );
  expect(widgets.length).toBeLessThanOrEqual(20);
  expect(widgets.filter(({ type }) => type === 'lineChart').slice(0, 2)).toMatchObject([
    {
      title: 'Sync failures per second',
      promql: expect.stringMatching(/^sum by \(reason\) \(rate\(/),
    },
    { title: 'Sync duration p95', unit: 'milliseconds' },
  ]);
});
