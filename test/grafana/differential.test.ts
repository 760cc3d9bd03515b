import { expect, it } from 'vitest';
import { compare } from '../../scripts/conformance/grafana/differential.js';
import { readDashboard } from '../../src/grafana/read/dashboard.js';
import { workspace } from '../support/cx.js';
import { build } from '../support/dashboards.js';
import { grafana, instant, panel, SEVERAL, variable } from '../support/grafana.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS } from '../support/prometheus.js';

const VARIABLES = [
  variable('Env', 'label_values(info, env)'),
  variable('zone', 'label_values(info, zone)', { ...SEVERAL, allValue: '.+' }),
  variable('pod', 'label_values(info{zone=~"$zone"}, pod)', { multi: true, includeAll: true }),
  variable('team', 'query_result(info)', { ...SEVERAL, regex: '/team="([^"]+)"/' }),
  variable('disk', 'label_values(info, disk)', { includeAll: true, regex: '/^v\\d/' }),
  { name: 'code', type: 'custom', query: '5..,4..' },
  { name: 'window', type: 'interval', query: '2m,5m' },
  { name: 'site', type: 'constant', query: 'eu' },
];
const BY_TEAM = 'sum by (team) (queue{team=~"$team"})';
const EXACT = {
  'One value': ['timeseries', 'sum(rate(jobs_total{env="$Env"}[$__rate_interval]))'],
  'Listed options': ['timeseries', 'sum(queue{pod=~"$pod"})'],
  'Options under a regex': ['timeseries', 'sum(queue{disk=~"$disk"})'],
  'Any value': ['timeseries', 'sum(queue{zone=~"$zone"})'],
  'Or none': ['timeseries', 'sum(rate(jobs_total{pod=~"$pod|"}[[[window]]]))'],
  'Left out': ['timeseries', 'sum(queue{pod!~"$pod|other"})'],
  'A pattern': ['graph', ['sum(queue{code=~"$code"})', 'max(stock{site="$site"})']],
  'The last value': ['stat', [BY_TEAM, instant('sum(increase(jobs_total[$__range]))')]],
  Bars: ['bargauge', instant(BY_TEAM)],
  Slices: ['piechart', [instant('sum(queue)'), instant('max(queue)')]],
  Rows: ['table', instant(BY_TEAM, { format: 'table' })],
};
const panels = Object.entries(EXACT).map(([title, [type, queries]]) =>
  panel(type, queries, { title }),
);
const SHOP = grafana(panels, VARIABLES);

describeWith(PROMETHEUS, 'beside Grafana on a real Prometheus', () => {
  async function compared(edit = (plan) => plan) {
    const { stdout } = await workspace({ 'shop.json': SHOP }).cx('dashboards import shop.json');
    return compare(readDashboard(SHOP), build(edit(stdout)));
  }

  it('exact panels show the same numbers for one value, several and All', async () => {
    expect(await compared()).toEqual(
      Object.keys(EXACT).map((title) => ({
        title,
        grade: 'exact',
        isCovered: true,
        differences: [],
      })),
    );
  });

  it.each([
    ['All as a wildcard', /all: listed/g, 'all: true', 'Listed options'],
    [
      'All that keeps series without the label',
      /(?<=queue\{zone=~\$\{zone\}), zone!=""/,
      '',
      'Any value',
    ],
    ['another window', /\$\{__rate_interval\}/, '5m', 'One value'],
    ['another reducer', /reduce: last/, 'reduce: avg', 'The last value'],
    ['an escaped pattern', /type: regex/, 'type: string', 'A pattern'],
  ])('the comparison notices %s', async (_, right, wrong, title) => {
    const all = await compared((plan) => plan.replace(right, wrong));
    expect(all.find((each) => each.title === title).differences).not.toEqual([]);
  });
});
