import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { SLOS } from '../../src/coralogix/slos.js';
import { scaffoldPlan } from '../../src/scaffold/scaffold.js';
import { workspace } from '../support/cx.js';
import { faultsOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
import { snapshotOf } from '../support/snapshots.js';

const LAG = {
  id: 'lag-1',
  name: 'Lag',
  sloTimeFrame: 'SLO_TIME_FRAME_7_DAYS',
  targetThresholdPercentage: 99.9000015258789,
  windowBasedMetricSli: {
    query: { query: 'max(lag_seconds)' },
    comparisonOperator: 'COMPARISON_OPERATOR_LESS_THAN',
    threshold: 2,
    window: 'WINDOW_SLO_WINDOW_5_MINUTES',
    missingDataStrategy: 'MISSING_DATA_STRATEGY_BAD',
  },
};

async function scaffoldWith(slos, wanted) {
  const server = await tenant(({ path }) => (path === SLOS ? { body: { slos } } : undefined));
  const space = workspace({ 't.json': snapshotOf([]) }, server.url);
  const result = await space.cx(`dashboards scaffold --telemetry t.json --yes --slo ${wanted}`);
  return { ...space, result };
}

describe('scaffold --slo', () => {
  it("draws the shop's SLO, and only reads", async () => {
    const server = await tenant();
    const { cx, read } = workspace({}, server.url);
    await cx(['dashboards', 'scaffold', 'checkout', '--yes', '--slo', 'checkout availability']);
    const { name, widgets } = parse(read('checkout.yaml')).sections[1];
    expect(name).toBe('Checkout availability SLO');
    expect(widgets[0].thresholds).toEqual({ 0: 'red', 99.5: 'green' });
    expect(faultsOf(read('checkout.yaml'))).toEqual([]);
    expect(server.writes()).toEqual([]);
  });

  it('counts silent windows as bad when the SLO does', async () => {
    const { cx, write } = await scaffoldWith([LAG], 'lag-1');
    const series = { lag_seconds: '1x50 stale', clock: '1x120' };
    const expected = { 'Lag burn rate, 1h': { value: 1000 } };
    write('a.test.yaml', {
      dashboard: 'api.yaml',
      tests: [{ name: 'Silent', series, time: '1h', expect: expected }],
    });
    expect((await cx('dashboards test a.test.yaml')).stdout).toContain('1 of 1');
  });

  it.each([
    [[LAG], 'Lags', 'There is no SLO "Lags"'],
    [[LAG, { ...LAG, id: 'lag-2' }], 'Lag', 'lag-1 or lag-2'],
    [[{ ...LAG, targetThresholdPercentage: 100 }], 'Lag', 'a target of 100%'],
    [[{ ...LAG, windowBasedMetricSli: undefined, apmSli: {} }], 'Lag', 'does not give its PromQL'],
  ])('explains what it cannot draw (%#)', async (slos, wanted, words) => {
    const { result } = await scaffoldWith(slos, wanted);
    expect(result.code).toBe(1);
    expect(result.stderr).toContain(words);
  });
});

describe('slo-events', () => {
  const planWith = (given) => ({
    version: 1,
    name: 'Jobs',
    sections: [{ use: 'slo-events', with: { good: 'ok_total', total: 'all_total', ...given } }],
  });

  it('gives 90% however the events are written', async () => {
    const forms = [
      ['ok_total', 'ok_total + bad_total + absent_total'],
      ['all_total - bad_total - absent_total', 'all_total{}'],
      ['sum(rate(ok_total{queue="a"}[5m])) or vector(0)', 'sum(rate(all_total[5m] offset 1m))'],
      ['sum(increase(ok_total[1m])) by (queue)', 'sum by (queue) (increase(all_total[1m]))'],
      ['increase(ok_total[1m])', 'sum(increase(ok_total[1m]) + increase(bad_total[1m]))'],
      ['max(increase(ok_total[1m]))', 'sum({"all_total"})'],
      ['sum(rate(ok_total[1m])) * 60', '60 * sum(rate(all_total[1m]))'],
      ['sum(job:ok:rate5m)', 'sum(sum_over_time(job:all:rate5m[1m]))'],
    ];
    const series = {
      'ok_total{queue="a"}': '0+9x90',
      'bad_total{queue="a"}': '0+1x90',
      'all_total{queue="a"}': '0+10x90',
      'job:ok:rate5m': '9x90',
      'job:all:rate5m': '10x90',
    };
    const files = forms.map(([good, total], index) => [
      `${index}.test.yaml`,
      {
        recipe: 'slo-events',
        with: { good, total, period: '1h', delay: 'offset 2m' },
        tests: [{ name: good, series, expect: { 'Availability SLI, 1h': { value: 90 } } }],
      },
    ]);
    const { stdout } = await workspace(Object.fromEntries(files)).cx('dashboards test .');
    expect(stdout).toContain('8 of 8 tests passed');
  });

  it.each([100, 150, 0])('refuses a target of %d', async (target) => {
    const result = await workspace({ 'a.yaml': planWith({ target }) }).cx(
      'dashboards build a.yaml',
    );
    expect(result.code).toBe(1);
    expect(result.stderr).toContain('below 100');
  });

  it('questions a target of 0.999', async () => {
    const { cx } = workspace({ 'a.yaml': planWith({ target: 0.999 }) });
    expect((await cx('dashboards check a.yaml')).stdout).toContain('Did you mean 99.9?');
  });
});

it('questions a success target of 0.999', () => {
  const snapshot = snapshotOf([
    { name: 'http_requests_total', type: 'counter', labels: { status: ['200', '500'] } },
  ]);
  expect(scaffoldPlan(snapshot, { targets: { success: 0.999 } })).toContain('success=99.9?');
});
