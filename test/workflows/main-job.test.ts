import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { EXAMPLE, ROOT, underlined, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, shopMetrics, startPrometheus } from '../support/prometheus.js';
import { DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

it('npm start deploys the example and prints its link', async () => {
  const { stdout, stderr } = await promisify(execFile)('npm', ['start', '--silent'], { cwd: ROOT });
  expect(stdout).toMatch(/Created "Checkout - [^]*PromQL (\d+)\/\1, DataPrime (\d+)\/\2\n/);
  expect(stderr).toMatch(/View in Coralogix: http:\/\/127\.0\.0\.1:\d+\/dashboards\/\w{21}/);
});

describeWith(PROMETHEUS, 'against a real Prometheus', () => {
  let prometheus;
  beforeAll(async () => (prometheus = await startPrometheus(shopMetrics())));
  afterAll(() => prometheus.stop());

  async function setUp(plan) {
    const server = await tenant(
      ({ path }) => (path === DATAPRIME ? ndjson(rows({ n: 1 })) : undefined),
      {
        prometheus: prometheus.url,
      },
    );
    return { server, ...workspace({ 'a.yaml': plan }, server.url) };
  }

  it('deploys the example, and a second time writes nothing', async () => {
    const { server, cx } = await setUp(EXAMPLE);
    const first = await cx('dashboards deploy a.yaml --yes --strict');
    expect(first.stdout).toContain('PromQL 5/5, DataPrime 2/2');
    expect(first.stdout).toMatch(/Folder +Shop\/Checkout/);
    expect(first.code).toBe(0);
    const written = server.writes().length;
    expect((await cx('dashboards deploy a.yaml -o json')).json).toMatchObject([
      { action: 'unchanged' },
    ]);
    expect(server.writes()).toHaveLength(written);
  });

  it('points at a misspelt metric and writes nothing', async () => {
    const plan = EXAMPLE.replace(
      '/ clamp_min(sum(increase(http_requests_total',
      '/ clamp_min(sum(increase(http_request_total',
    );
    const { server, cx } = await setUp(plan);
    const { code, json } = await cx('dashboards deploy a.yaml --yes --allow-unchecked -o json');
    const [finding] = json[0].findings.filter(({ severity }) => severity === 'SEVERITY_ERROR');
    expect(underlined(plan, finding)).toBe('http_request_total');
    expect(finding).toMatchObject({
      rule: 'promql/unknown-metric',
      help: 'Did you mean http_requests_total?',
    });
    expect(code).toBe(1);
    expect(json[0].action).toBe('failed');
    expect(server.writes()).toEqual([]);
  });

  it('tells sound, empty and broken queries apart', async () => {
    const cases = [
      ['sum(rate(http_requests_total[$<__range>]))', 'pass'],
      ['sum(increase(http_requests_total[${__range}])) / ${__range_s}', 'pass'],
      ['time()', 'pass'],
      [
        'sum by (path) (label_replace(http_requests_total, "path", "$1", "route", "/(.*)"))',
        'pass',
      ],
      ['sum without (absent) (http_requests_total{other=""})', 'pass'],
      ['count({__name__=~"http_.*"})', 'pass'],
      ['sum(http_requests_total{route="/nowhere"})', 'empty'],
      ['sum by (queue) (retired_jobs_total)', 'empty'],
      ['0 / (0 * sum(http_requests_total))', 'empty'],
      ['sum(invented_total) or vector(0)', 'fail', 'invented_total'],
      ['sum({__name__="invented"})', 'fail', 'invented'],
      ['count({__name__=~"grpc_.*"})', 'fail', '{__name__=~"grpc_.*"}'],
      ['sum(rate(http_requests_total{stauts!~"5.."}[${__range}]))', 'fail', 'stauts'],
      ['sum(rate(http_requests_total[${__range}])) by (le)', 'fail', 'le'],
      ['sum(rate(http_requests_total[${__range}])) + rat(up)', 'fail', 'rat'],
      ['sum(http_requests_total{route=~${rout}})', 'fail', '${rout}'],
    ];
    const { cx, read } = await setUp(planOf(cases.map(([promql]) => ({ type: 'gauge', promql }))));
    const { code, json } = await cx('dashboards verify a.yaml -o json');
    expect(json.queries.map(({ status }, index) => [cases[index][0], status])).toEqual(
      cases.map((each) => each.slice(0, 2)),
    );
    expect(json.findings.map((finding) => underlined(read('a.yaml'), finding))).toEqual(
      cases.flatMap(([, , word]) => word ?? []),
    );
    expect(json.summary).toMatchObject({ total: 16, pass: 6, empty: 3, fail: 7, unchecked: 0 });
    expect(code).toBe(1);
  });

  it('lets a widget ignore a metric that is not emitted yet, which --strict still counts as empty', async () => {
    const { cx } = await setUp(
      planOf({ type: 'gauge', promql: 'sum(soon) or vector(0)', ignore: 'promql/unknown-metric' }),
    );
    expect(await cx('dashboards verify a.yaml -o json')).toMatchObject({
      code: 0,
      json: { queries: [{ status: 'empty' }] },
    });
    expect((await cx('dashboards verify a.yaml --strict')).code).toBe(1);
  });

  it('resolves nested variables, and keeps a value a value', async () => {
    const variables = {
      env: { metric: 'http_requests_total', label: 'env' },
      route: { metric: 'http_requests_total', label: 'route', where: { env: '${env}' } },
      codes: { values: ['200', '500'], multi: true },
    };
    const promql = 'sum(http_requests_total{route=${route}, status=~${codes}})';
    const { cx } = await setUp(planOf({ type: 'gauge', promql }, { variables }));
    const sent = async (...flags) =>
      (await cx(['dashboards', 'verify', 'a.yaml', '-o', 'json', ...flags])).json.queries[0];
    expect(await sent()).toMatchObject({
      status: 'pass',
      sent: 'sum(http_requests_total{route="/cart", status=~".*"})',
    });
    expect(
      await sent('--var', 'route=a"b', '--var', 'codes=2.0', '--var', 'codes=500'),
    ).toMatchObject({
      status: 'empty',
      sent: String.raw`sum(http_requests_total{route="a\"b", status=~"2\\.0|500"})`,
    });
    expect(await cx('dashboards verify a.yaml --var rute=x')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Did you mean route?'),
    });
  });

  it("looks up the names in variables, filters, a pie's groups and annotations", async () => {
    const plan = planOf(
      { type: 'pieChart', promql: 'http_requests_total', groupBy: 'rout' },
      {
        variables: {
          a: { metric: 'http_request_total', label: 'route' },
          b: { metric: 'http_requests_total', label: 'enw' },
        },
        filters: [{ label: 'region' }],
        raw: {
          annotations: [
            { name: 'Deploys', source: { metrics: { promqlQuery: { value: 'deploys' } } } },
          ],
        },
      },
    );
    const { cx, read } = await setUp(plan);
    const { json } = await cx('dashboards verify a.yaml -o json');
    expect(
      json.findings.map((finding) => [
        underlined(read('a.yaml'), finding),
        finding.severity.slice(9),
      ]),
    ).toEqual([
      ['rout', 'ERROR'],
      ['http_request_total', 'ERROR'],
      ['enw', 'ERROR'],
      ['region', 'WARNING'],
      ['deploys', 'ERROR'],
    ]);
  });

  it('answers the metrics commands', async () => {
    const { cx } = await setUp('');
    expect((await cx('metrics search --name http_*_total -o json')).json).toEqual([
      'http_requests_total',
    ]);
    expect((await cx('metrics get-labels retired_jobs_total -o json')).json).toEqual([
      { label: '__name__' },
      { label: 'queue' },
    ]);
    expect((await cx('metrics query count(http_requests_total) -o json')).json).toEqual([
      { metric: {}, value: [expect.any(Number), '4'] },
    ]);
    expect(
      (await cx('metrics query-range count(http_requests_total) --start now-10m --step 5m -o json'))
        .json[0].values,
    ).toHaveLength(3);
    expect(await cx('metrics query sum(')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('parse error'),
    });
  });
});
