import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, shopMetrics, startPrometheus } from '../support/prometheus.js';
import { DATAPRIME, ndjson, tenant } from '../support/servers.js';

const named = (list, name) => list.find((each) => (each.name ?? each.path) === name);
const success = (data) => ({ body: { status: 'success', data } });

describe('discover', () => {
  it('describes the shop, the same way twice, with no log body', async () => {
    const server = await tenant();
    const { cx, read } = workspace({}, server.url);
    const { stdout } = await cx('discover checkout --out t.json');
    expect(stdout).toContain('3 counters, 6 gauges, 1 histogram, by service="checkout"');

    const { metrics, logs, spans, gaps } = JSON.parse(read('t.json'));
    expect(named(metrics, 'http_requests_total').labels.status).toEqual({
      values: ['200', '400', '404', '500', '504'],
    });
    expect(named(metrics, 'http_request_duration_seconds')).toMatchObject({
      type: 'histogram',
      unit: 'seconds',
    });
    expect(metrics.filter(({ idle }) => idle).map(({ name }) => name)).toEqual([
      'dead_letter_queue_depth',
    ]);
    expect(named(logs.fields, '$m.severity').values).toEqual(['ERROR', 'INFO', 'WARNING']);
    expect(named(logs.fields, '$d.error.type').values).toEqual(['DatabaseError', 'GatewayTimeout']);
    expect(named(spans.fields, "$d.tags['http.status_code']").types).toEqual(['number']);
    expect(spans.errorCondition).toBe('$d.tags.error == true');
    expect(gaps).toEqual([]);
    expect(read('t.json')).not.toMatch(
      /request completed|deadlock|gateway timeout|"u1\d{3}"|[\da-f]{16}/,
    );
    expect((await cx('discover checkout --out -')).stdout).toBe(read('t.json'));
  });

  it('lists the nearest services when it finds nothing', async () => {
    const { code, json } = await workspace({}, (await tenant()).url).cx('discover chekout -o json');
    expect(code).toBe(1);
    expect(json.error.help).toMatch(/^The nearest service names: checkout, /);
  });

  it('notes a forbidden signal, and fails on an outage', async () => {
    let status = 403;
    const server = await tenant(({ path }) =>
      path === DATAPRIME ? { status, body: 'no' } : undefined,
    );
    const { cx } = workspace({}, server.url);
    expect((await cx('discover checkout -o json')).json.gaps).toEqual([
      'The key may not read logs.',
      'The key may not read spans.',
    ]);
    status = 503;
    expect((await cx('discover checkout')).code).toBe(3);
  });

  it('stays bounded among 50,000 names', async () => {
    const names = Array.from({ length: 50_000 }, (_, index) => `m${index}_total`);
    const vector = (list, labels = {}) =>
      success({
        resultType: 'vector',
        result: list.map((__name__) => ({ metric: { __name__, ...labels }, value: [0, '900'] })),
      });
    const server = await tenant(({ path, query, body }) => {
      const form = {
        ...query,
        ...Object.fromEntries(new URLSearchParams(typeof body === 'string' ? body : '')),
      };
      if (path === DATAPRIME) return ndjson({ queryId: { queryId: 'q' } });
      if (path.endsWith('/label/job/values')) return success(['big']);
      if (path.endsWith('/__name__/values'))
        return success(form['match[]'].includes('job') ? names : []);
      if (path.endsWith('/query'))
        return vector(names, form.query.startsWith('topk') ? { job: 'big', code: '200' } : {});
      return success([]);
    });
    const { json } = await workspace({}, server.url).cx('discover big -o json');
    expect(server.requests.length).toBeLessThan(35);
    expect(json.metrics).toHaveLength(2000);
    expect(json.metrics.at(-1)).toMatchObject({
      type: 'counter',
      partial: true,
      labels: { code: { values: ['200'] } },
    });
    expect(json.moreMetrics).toBe(true);
    expect(json.gaps).toContain('The list of metrics was cut short by 48000 names.');
  });

  it('adds hints from a repository', async () => {
    const files = {
      'repo/README.md': '# Checkout\n\nTakes orders. Written in Go.\n',
      'repo/values-prod.yaml':
        'applicationName: shop\nvars:\n  - name: CX_SUBSYSTEM_NAME\n    value: api\nqueue: orders\npassword: hunter2\n',
      'repo/main.go':
        'var c = prometheus.NewCounterVec(prometheus.CounterOpts{\n  Name: "orders_total",\n})\n',
    };
    const { json } = await workspace(files, (await tenant()).url).cx(
      'discover checkout --repo repo -o json',
    );
    expect(json.hints).toEqual({
      purpose: 'Takes orders.',
      applications: ['shop'],
      subsystems: ['api'],
      environments: ['prod'],
      queues: ['orders'],
      metrics: [{ name: 'orders_total', type: 'counter' }],
    });
  });
});

describeWith(PROMETHEUS, 'discover on a real Prometheus', () => {
  it('reads its labels', async () => {
    const prometheus = await startPrometheus(shopMetrics());
    try {
      const server = await tenant(undefined, { prometheus: prometheus.url });
      const { json } = await workspace({}, server.url).cx('discover checkout -o json');
      expect(json.metrics.map(({ name }) => name)).toEqual([
        'http_request_duration_seconds',
        'http_requests_total',
      ]);
      expect(json.metrics[0].labels.le).toEqual({ values: ['+Inf', '0.1', '0.5'] });
    } finally {
      await prometheus.stop();
    }
  });
});

describe('check --telemetry', () => {
  const OURS = "source logs | filter $l.applicationname == 'checkout'";
  const CASES: [object, string?][] = [
    [{ promql: 'sum by (route) (rate(http_requests_total{service="checkout"}[5m]))' }],
    [
      { promql: 'sum(rate(http_request_total[5m]))' },
      'ERROR promql/unknown-metric http_request_total',
    ],
    [{ promql: 'invented{service="checkout"}' }, 'ERROR promql/unknown-metric invented'],
    [{ promql: 'kube_pod_info' }, 'WARNING promql/unknown-metric kube_pod_info'],
    [{ promql: 'sum by (shard) (up{service="checkout"})' }, 'ERROR promql/unknown-label shard'],
    [{ promql: 'sum by (shard) (refunds{service="payments"})' }],
    [{ promql: 'planned{service="checkout"}', ignore: 'promql/unknown-metric' }],
    [{ dataprime: `${OURS} | countby error.type` }],
    [{ dataprime: `${OURS} | countby rout` }, 'ERROR dataprime/unknown-field rout'],
    [{ dataprime: `${OURS} | countby coupon` }, 'WARNING dataprime/unknown-field coupon'],
    [{ dataprime: "source logs | filter $l.applicationname == 'payments' | countby rout" }],
    [
      { dataprime: 'source spans | countby tags.http.route' },
      'WARNING dataprime/unknown-field tags.http.route',
    ],
    [{ lucene: 'error.type:X AND stauts:500' }, 'WARNING dataprime/unknown-field stauts'],
  ];

  it('finds invented names with no key, and is silent about what it cannot know', async () => {
    const plan = planOf(
      CASES.map(([widget]) => ({ type: 'dataTable', ...widget })),
      { filters: [{ label: 'tenant' }, { field: 'basket' }] },
    );
    const { cx, read } = workspace({ 'plan.yaml': plan }, (await tenant()).url);
    await cx('discover checkout --out t.json');
    const { code, json } = await cx('dashboards check --telemetry t.json plan.yaml -o json', {
      env: { CX_API_KEY: '' },
    });
    const found = json
      .filter(({ rule }) => rule.includes('/unknown-') || rule.startsWith('plan/'))
      .map(
        (each) => `${each.severity.slice(9)} ${each.rule} ${underlined(read('plan.yaml'), each)}`,
      );
    expect(found).toEqual([
      ...CASES.flatMap(([, finding]) => finding ?? []),
      'WARNING promql/unknown-label tenant',
      'WARNING dataprime/unknown-field basket',
    ]);
    expect(code).toBe(1);
  });

  it.each([
    [{ version: 2, service: 'a' }, 't.json is a version 2 snapshot, which is newer'],
    [{ version: 1, service: 'a', metrics: 3, gaps: [] }, 't.json:4:14: '],
    [[], 't.json is not a telemetry snapshot.'],
  ])('refuses the snapshot %j', async (snapshot, message) => {
    const { cx } = workspace({ 't.json': snapshot, 'plan.yaml': planOf({ promql: 'up' }) });
    const { code, stderr } = await cx('dashboards check plan.yaml --telemetry t.json');
    expect(code).toBe(1);
    expect(stderr).toContain(message);
  });
});
