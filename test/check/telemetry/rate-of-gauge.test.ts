import { expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';

const metric = (name, type, series = [name]) => ({ name, type, series, match: {}, labels: {} });
const SNAPSHOT = {
  version: 1,
  service: 'shop',
  metrics: [
    metric('queue_depth', 'gauge'),
    metric('open_carts', 'gauge'),
    metric('page_faults', 'gauge'),
    metric('orders_total', 'counter'),
    metric('wait', 'summary', ['wait', 'wait_count', 'wait_sum']),
  ],
  hints: {
    applications: [],
    subsystems: [],
    environments: [],
    queues: [],
    metrics: [{ name: 'open.carts', type: 'gauge' }],
  },
  gaps: [],
};

it('warns only where the snapshot can tell that a metric goes up and down', async () => {
  const widgets = SNAPSHOT.metrics
    .flatMap(({ series }) => series)
    .map((name) => ({ type: 'gauge', promql: `sum(rate(${name}[5m]))` }));
  const { cx } = workspace({ 'a.yaml': planOf(widgets), 'shop.json': SNAPSHOT });
  const { json } = await cx('dashboards check a.yaml --telemetry shop.json -o json');
  const warned = json.filter(({ rule }) => rule === 'promql/rate-of-gauge');
  expect(warned.map(({ message }) => message)).toEqual(
    ['queue_depth', 'open_carts', 'wait'].map((name) => expect.stringContaining(`${name} goes up`)),
  );
});
