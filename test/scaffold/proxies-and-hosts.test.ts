import { beforeAll, describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { faultsOf } from '../support/dashboards.js';
import { snapshotOf } from '../support/snapshots.js';

const gauge = (name, labels) => ({ name, labels });
const counter = (name, labels) => ({ name, labels, type: 'counter' });
const EXPORTER = [gauge('go_goroutines'), gauge('process_resident_memory_bytes')];
const CODES = ['2xx', '5xx'];
const ROWS = { haproxy_proxy_name: ['web'], haproxy_service_name: ['FRONTEND', 'BACKEND'] };

const CASES = {
  "HAProxy's own exporter": {
    metrics: [
      gauge('up'),
      gauge('haproxy_server_status', { proxy: ['app'], server: ['a'], state: ['UP', 'DOWN'] }),
      counter('haproxy_frontend_http_responses_total', { proxy: ['web'], code: CODES }),
      gauge('haproxy_frontend_limit_sessions', { proxy: ['web'] }),
    ],
    titles: ['Success rate', 'Servers down', 'Responses by status', 'Server health'],
  },
  haproxy_exporter: {
    metrics: [
      ...EXPORTER,
      gauge('haproxy_up'),
      gauge('haproxy_server_up', { backend: ['app'], server: ['a'] }),
      counter('haproxy_frontend_http_responses_total', { frontend: ['web'], code: CODES }),
    ],
    titles: ['Success rate', 'Servers down', 'Responses by status', 'Server health'],
  },
  'the haproxy receiver': {
    metrics: [
      gauge('haproxy_sessions_count__sessions_', ROWS),
      counter('haproxy_requests_total__requests_', { ...ROWS, status_code: CODES }),
    ],
    titles: [
      'Success rate',
      'Request rate',
      'Responses by status',
      'Sessions by frontend',
      '5xx by backend',
      'Requests by server',
    ],
  },
  "nginx's exporter": {
    metrics: [...EXPORTER, gauge('nginx_up'), counter('nginx_http_requests_total')],
    titles: ['Request rate', 'Requests', 'Restarts'],
  },
  'the nginx receiver': {
    metrics: [gauge('nginx_connections_current_connections', { state: ['active', 'waiting'] })],
    titles: ['Open connections', 'Connections by replica', 'Connections by state'],
  },
  'ingress-nginx': {
    metrics: [
      gauge('up'),
      gauge('nginx_ingress_controller_nginx_process_connections', { state: ['waiting'] }),
      counter('nginx_ingress_controller_requests', { ingress: ['shop'], status: ['200'] }),
    ],
    titles: [
      'Success rate',
      'Request rate',
      'Requests by ingress',
      'Responses by status',
      '5xx by ingress',
      'Connections by state',
    ],
  },
  'Envoy without TLS': {
    metrics: [
      gauge('envoy_server_live'),
      gauge('envoy_server_days_until_first_cert_expiring'),
      counter('envoy_http_downstream_rq_total', { envoy_http_conn_manager_prefix: ['web'] }),
      counter('envoy_cluster_upstream_rq_total', { envoy_cluster_name: ['app'] }),
    ],
    titles: ['Request rate', 'Requests by cluster'],
  },
  'node-exporter without swap': {
    metrics: [
      ...EXPORTER,
      gauge('up'),
      counter('node_cpu_seconds_total', { mode: ['idle', 'user'] }),
      { name: 'node_memory_SwapTotal_bytes', idle: true },
      { name: 'node_memory_SwapFree_bytes', idle: true },
    ],
    titles: ['Busiest CPU', 'CPU used', 'CPU by mode'],
  },
  'the hostmetrics receiver': {
    metrics: [
      gauge('system_cpu_load_average_1m__thread_', { host_name: ['a'] }),
      gauge('system_memory_usage_By', { host_name: ['a'], state: ['used', 'free'] }),
    ],
    titles: ['Fullest memory', 'Load', 'Memory used'],
  },
};

describe.each(Object.entries(CASES))('a scaffold for %s', (_, { metrics, titles }) => {
  let plan;
  beforeAll(() => {
    plan = scaffoldPlan(snapshotOf(metrics));
  });

  it("shows Up, then its recipe's widgets and no others", () => {
    const widgets = parse(plan).sections.flatMap((section) => section.widgets);
    expect(widgets.map(({ title }) => title)).toEqual(['Up', ...titles]);
  });

  it('has no faults', () => {
    expect(faultsOf(plan)).toEqual([]);
  });
});

it('does not say that nginx has no request metrics', () => {
  const plan = scaffoldPlan(snapshotOf(CASES["nginx's exporter"].metrics));
  expect(parse(plan).assumptions).not.toContain('No request metrics were found.');
});
