import { afterAll, beforeAll, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, startPrometheus } from '../support/prometheus.js';
import { tenant } from '../support/servers.js';

const pod = (name, container, namespace = 'shop') => [
  `container_memory_working_set_bytes{namespace="${namespace}",pod="${name}",container="${container}"}`,
  `container_network_receive_bytes_total{namespace="${namespace}",pod="${name}"}`,
  `up{job="pods",namespace="${namespace}",pod="${name}"}`,
];
const SERIES = [
  ...pod('cart-7d9f8b6c5d-x2k4p', 'cart'),
  ...pod('cart-7d9f8b6c5d-b8n7q', 'cart', 'staging'),
  ...pod('cart-worker-5c6b7d8f9-q9z8w', 'cart'),
  ...pod('cart-agent-x7k2p', 'agent'),
  ...pod('cart-db-0', 'db'),
  ...pod('shop-mailer-66b7d8f9c-w4w5z', 'mailer'),
  ...pod('nightly-0', 'report', 'batch'),
  'kube_deployment_spec_replicas{namespace="shop",deployment="cart"}',
  'kube_deployment_spec_replicas{namespace="shop",deployment="cart-worker"}',
  'kube_deployment_spec_replicas{namespace="shop",deployment="shop-mailer"}',
  'kube_horizontalpodautoscaler_spec_max_replicas{namespace="shop",horizontalpodautoscaler="cart"}',
  'k8s_daemonset_ready_nodes{k8s_daemonset_name="shipper"}',
  'kafka_consumergroup_lag{consumergroup="billing",topic="orders"}',
  'rule_evaluations_total{group="billing"}',
  'ledger_entries_total{job="books",instance="a:80"}',
  'up{job="books",instance="a:80"}',
  'logins_total{application="login",job="java",instance="login:80"}',
  'up{job="java",instance="login:80"}',
  'up{job="java",instance="search:80"}',
  'sent_total{service="sms",job="collector",instance="c:80"}',
  'sent_total{service="push",job="collector",instance="c:80"}',
  'up{job="collector",instance="c:80"}',
];

describeWith(PROMETHEUS, 'finding a service', () => {
  let prometheus;
  beforeAll(async () => {
    const now = Math.floor(Date.now() / 1000);
    const lines = SERIES.toSorted().map((series) => `${series} 1 ${now - 30}`);
    prometheus = await startPrometheus(`${lines.join('\n')}\n# EOF\n`);
  });
  afterAll(() => prometheus.stop());

  const run = async (command) => {
    const server = await tenant(undefined, { prometheus: prometheus.url });
    return workspace({}, server.url).cx(command);
  };
  const discover = async (words) => (await run(`discover ${words} -o json`)).json;
  const named = ({ metrics }, name) => metrics.find((each) => each.name === name);

  it("gives each of a workload's metrics its own matchers, and takes no other's pods", async () => {
    const found = await discover('cart');
    expect(named(found, 'kube_deployment_spec_replicas').match).toEqual({ deployment: 'cart' });
    expect(named(found, 'kube_horizontalpodautoscaler_spec_max_replicas').match).toEqual({
      horizontalpodautoscaler: 'cart',
    });
    const query = `up{pod=~"${named(found, 'up').matchRegex.pod}"}`;
    const reply = await fetch(`${prometheus.url}/api/v1/query?${new URLSearchParams({ query })}`);
    const pods = (await reply.json()).data.result.map(({ metric }) => metric.pod);
    expect(pods.sort()).toEqual(['cart-7d9f8b6c5d-b8n7q', 'cart-7d9f8b6c5d-x2k4p']);
    expect(found.gaps.join()).toContain('The namespaces shop and staging are taken together.');
  });

  it.each([
    ['mailer', 'kube_deployment_spec_replicas', { deployment: 'shop-mailer' }],
    ['shipper', 'k8s_daemonset_ready_nodes', { k8s_daemonset_name: 'shipper' }],
    ['batch', 'up', { namespace: 'batch' }],
    ['ledger', 'up', { job: 'books' }],
    ['x --match job=books', 'ledger_entries_total', { job: 'books' }],
    [
      'cart --match namespace=shop',
      'kube_deployment_spec_replicas',
      { deployment: 'cart', namespace: 'shop' },
    ],
  ])('finds %s', async (words, name, match) => {
    expect(named(await discover(words), name).match).toEqual(match);
  });

  it('finds a consumer group, and no other kind of group', async () => {
    const { metrics } = await discover('billing');
    expect(metrics.map(({ name }) => name)).toEqual(['kafka_consumergroup_lag']);
  });

  it('finds `up` among the targets of a shared job', async () => {
    expect(named(await discover('login'), 'up').matchRegex).toEqual({ instance: 'login:80' });
  });

  it("does not take a collector's `up` for the service's", async () => {
    expect(named(await discover('sms'), 'up')).toBeUndefined();
  });

  it('scaffolds the pods of the workload that --match names', async () => {
    const { stdout } = await run(
      'dashboards scaffold x --match deployment=cart-worker --yes --out -',
    );
    expect(stdout).toContain('pod=~"cart-worker-');
  });

  it.each([
    ['cart-wroker', 'The nearest service names: cart, cart-worker'],
    ['x --match job=boks', 'The nearest values of job: books'],
    ['x --match jb=books', 'No metric has the label jb. The nearest labels: job'],
    ['x --match job=books --match namespace=shop', 'no series has them all'],
    ['x --match job', 'Write it like this'],
    ['x --match job=a --match job=b', 'Give each label once'],
  ])('says what to try after %s', async (words, help) => {
    expect((await discover(words)).error.help).toContain(help);
  });
});
