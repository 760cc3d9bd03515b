import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { faultsOf } from '../support/dashboards.js';
import { snapshotOf } from '../support/snapshots.js';

function scaffold(metrics, options) {
  const text = scaffoldPlan(snapshotOf(metrics), options);
  expect(faultsOf(text)).toEqual([]);
  const { sections, assumptions } = parse(text);
  const widgets = sections.flatMap((section) => section.widgets);
  return {
    widgets,
    titles: widgets.map(({ title }) => title),
    widget: (name) => widgets.find(({ title }) => title === name),
    assumptions: assumptions.join('\n'),
  };
}

const counter = (name, labels) => ({ name, type: 'counter', labels });
const timer = (type, labels) => ({
  name: 'http_request_duration_ms',
  unit: 'milliseconds',
  type,
  labels,
});
const UP = { name: 'up' };
const REQUESTS = counter('http_requests_total', { status: ['200'], route: ['/pay'] });
const RUNTIME = [
  { name: 'python_gc_collections_total', type: 'counter' },
  { name: 'go_goroutines' },
  { name: 'process_resident_memory_bytes' },
];

describe('Up', () => {
  it.each(['errors', 'latency', 'traffic', 'saturation'])('leads when %s comes first', (first) => {
    expect(scaffold([UP, REQUESTS, timer('histogram')], { first }).titles[0]).toBe('Up');
  });

  it.each([
    ['a scraped service', [UP, REQUESTS], 'avg(up{job="api"}) or'],
    ['an exporter', [{ name: 'mailer_up' }, UP], 'avg(mailer_up{job="api"}) * avg(up{job="api"})'],
    ['an exporter that pushes', [{ name: 'mailer_up' }], 'avg(mailer_up{job="api"}) or'],
    ['a service that watches a part', [{ name: 'api_backend_up' }, UP], 'avg(up{job="api"}) or'],
    ['pushed metrics', [REQUESTS, { name: 'jobs' }], 'present_over_time(jobs{'],
    [
      'a pushed histogram',
      [timer('histogram')],
      'present_over_time(http_request_duration_ms_count{',
    ],
  ])('is found for %s', (_, metrics, query) => {
    expect(scaffold(metrics).widgets[0].promql).toContain(query);
  });
});

describe('the runtime', () => {
  it.each(['mailer_up', 'mailer_exporter_build_info'])('is left out beside %s', (name) => {
    const { titles, assumptions } = scaffold([UP, { name }, ...RUNTIME]);
    expect(titles).toEqual(['Up']);
    expect(assumptions).toContain('come from an exporter');
  });

  it.each(['api_database_up', 'otel_sdk_exporter_span_inflight'])('stays beside %s', (name) => {
    expect(scaffold([UP, { name }, ...RUNTIME]).titles).toContain('Goroutines');
  });
});

describe('probes', () => {
  it.each([
    ['route', ['/pay', '/healthz']],
    ['uri', ['/pay', '/actuator/prometheus']],
    ['grpc_service', ['shop.Cart', 'grpc.health.v1.Health']],
    ['span_name', ['POST /pay', 'GET /readyz']],
  ])('are left out by %s, and the plan says so', (label, values) => {
    const { widget, assumptions } = scaffold([
      timer('histogram', { status: ['200'], [label]: values }),
    ]);
    for (const title of ['Success rate', 'Latency p95', 'Request rate'])
      expect(widget(title).promql).toContain(`${label}!~`);
    expect(assumptions).toContain('Probes such as /healthz');
  });

  it('are left out where there are too many routes to list', () => {
    const requests = { ...snapshotOf([REQUESTS]).metrics[0], labels: { route: { more: true } } };
    expect(scaffoldPlan({ ...snapshotOf([]), metrics: [requests] })).toContain('route!~');
  });

  it('are not mentioned where there are none', () => {
    expect(scaffold([REQUESTS]).assumptions).not.toContain('Probes');
  });

  it('alone make no server', () => {
    const { titles } = scaffold([timer('histogram', { status: ['200'], route: ['/healthz'] })]);
    expect(titles).not.toContain('Success rate');
    expect(titles).not.toContain('Latency p95');
  });
});

describe('requests', () => {
  it.each(['api_commands_failed_calls_total', 'api_rejected_requests_total', 'go_cgo_calls_total'])(
    'are not counted by %s',
    (name) => expect(scaffold([counter(name)]).titles).not.toContain('Request rate'),
  );

  it('are counted for a service with "error" in its name', () => {
    expect(scaffold([counter('error_tracker_http_requests_total')]).titles).toContain(
      'Request rate',
    );
  });

  it.each([
    ['code', ['2xx', '5xx', 'other'], 'code=~"5.."'],
    ['statusCode', ['200'], 'statusCode=~"5.."'],
    ['status', ['200 OK'], 'status=~"5'],
    ['success', ['true'], 'success=~"(?i)false"'],
  ])('fail by %s, with the values %j', (label, values, matcher) => {
    const { widget } = scaffold([counter('api_responses_total', { [label]: values })]);
    expect(widget('Success rate').promql).toContain(matcher);
  });

  it('fail by a counter of their own', () => {
    const { widget } = scaffold([
      counter('api_requests_total'),
      counter('api_request_errors_total'),
    ]);
    expect(widget('Success rate').promql).toContain('api_request_errors_total');
  });

  it("do not fail by another part's counter", () => {
    const { titles } = scaffold([
      counter('api_requests_total'),
      counter('api_s3_request_errors_total'),
    ]);
    expect(titles).not.toContain('Success rate');
  });
});

describe('latency', () => {
  it('is the mean where there are no buckets', () => {
    const { titles } = scaffold([timer('summary')]);
    expect(titles.filter((title) => /latency/i.test(title))).toEqual(['Mean latency', 'Latency']);
  });

  it("uses a summary's quantiles", () => {
    const summary = timer('summary', { quantile: ['0.5', '0.99'] });
    summary.series = ['', '_count', '_sum'].map((part) => summary.name + part);
    const { widget } = scaffold([summary], { targets: { p99: 2 } });
    expect(widget('Latency p99').thresholds).toEqual({ 0: 'green', 2000: 'red' });
    expect(widget('Latency p95')).toBeUndefined();
  });

  it('colours the p99 by its target, and assumes none for the p95', () => {
    const { widget, assumptions } = scaffold([timer('histogram')], { targets: { p99: 2 } });
    expect(widget('Latency p99').thresholds).toEqual({ 0: 'green', 2000: 'yellow', 4000: 'red' });
    expect(widget('Latency p95')).toBeUndefined();
    expect(assumptions).not.toContain('No latency target');
  });

  it('shows both percentiles where both have targets', () => {
    const { titles } = scaffold([timer('histogram')], { targets: { latency: 1, p99: 2 } });
    expect(titles).toEqual(expect.arrayContaining(['Latency p95', 'Latency p99']));
  });
});

it.each(['store_repl_backlog_history_bytes', 'store_replication_backlog', 'api_max_queue_size'])(
  'does not take %s for a queue',
  (name) => expect(scaffold([{ name }]).titles).not.toContain('Queue depth'),
);

it.each([
  ['hikaricp_connections_active', 'hikaricp_connections_max'],
  ['go_sql_in_use_connections', 'go_sql_max_open_connections'],
  ['db_client_connections_usage', 'db_client_connections_max'],
])('draws %s beside its limit', (name, limit) => {
  const { queries } = scaffold([{ name: limit }, { name }]).widget('Database connections');
  expect(queries[0].promql).toContain(name);
  expect(queries[1].promql).toContain(limit);
});
