import { describe, expect, it } from 'vitest';
import { converted, panel, SEVERAL, variable } from '../support/grafana.js';

const pods = (rest) => variable('pod', 'label_values(up, pod)', rest);
const VARIABLES = [
  variable('job', 'label_values(up, job)'),
  pods(SEVERAL),
  variable('node', 'label_values(up, node)', { ...SEVERAL, allValue: '.+' }),
  variable('Zone', 'label_values(up, zone)'),
  { name: 'site', type: 'constant', query: 'eu\\.1' },
  { name: 'alias', type: 'constant', query: '$pod' },
  { name: 'window', type: 'interval', query: '1m,5m', current: { value: '5m' } },
  { name: 'top', type: 'custom', query: '5,10', current: { value: '5' } },
  { name: 'fn', type: 'custom', query: 'max,min', current: { value: 'min' } },
];
const lineOf = (query, rest = {}) => converted(panel('timeseries', query, rest), VARIABLES);

describe('a query', () => {
  it.each([
    ['up{job="$job"}', 'up{job=${job}}'],
    ['up{job = \'${job}\', zone!="[[Zone]]"}', 'up{job=${job}, zone!=${zone}}'],
    ['up{pod=~"${pod:regex}"}', 'up{pod=~${pod}}'],
    ['up{pod=~"^(${pod:pipe})$"}', 'up{pod=~${pod}}'],
    ['up{pod!~"$pod"}', 'up{pod!~${pod}}'],
    ['up{pod=~"$alias"}', 'up{pod=~${pod}}'],
    ['up{node=~"$node"}', 'up{node=~${node}, node!=""}'],
    ['up{site=~"$site-.*"}', 'up{site=~"eu\\\\.1-.*"}'],
    ['topk($top, rate(x[$window]))', 'topk(${top}, rate(x[${window}]))'],
    ['rate(x[$__rate_interval]) / $__range_s', 'rate(x[${__rate_interval}]) / ${__range_s}'],
    ['sum(rate(x{job=~"$job|"}[5m]))', 'sum((rate(x{job=~${job}}[5m]) or rate(x{job=~""}[5m])))'],
    ['x{job!~"$job|test"}', 'x{job!~${job}, job!~"test"}'],
    ['label_replace(x, "a", "$1", "b", "(.*)$")', 'label_replace(x, "a", "$1", "b", "(.*)$")'],
    ['sum(x{stage="$default"}) # by $job', 'sum(x{stage="$default"}) # by $job'],
    ['rate(x[5m])   +  2', 'rate(x[5m])   +  2'],
  ])('%s is exactly %s', (written, promql) => {
    expect(lineOf(written)).toMatchObject({ grade: 'exact', why: '', widget: { promql } });
  });

  it.each([
    ['up{i="$job:9100"}', 'up{i="${job}:9100"}', 'unconfirmed', 'is empty'],
    ['up{i=~"($pod)/api"}', 'up{i=~"({{pod}})/api"}', 'unconfirmed', 'longer string'],
    ['up{i!~"$pod.*"}', 'up{i!~"({{pod}}).*"}', 'unconfirmed', 'shows too much'],
    ['absent(up{job=~"$job|"})', 'absent(up{job=~"${job}|"})', 'unconfirmed', 'longer string'],
    ['up{pod="$pod"}', 'up{pod=~${pod}}', 'lossy', 'matched no value'],
    ['up{i="$pod.x"}', 'up{i=~"({{pod}})\\\\.x"}', 'lossy', 'matched no value'],
    ['up{node!~"$node"}', 'up{node!~${node}}', 'lossy', 'have no node'],
    ['up{pod=~"${pod:csv}"}', 'up{pod=~${pod}}', 'lossy', 'no format "csv"'],
    ['$fn(up)', 'min(up)', 'lossy', 'picker does not reach'],
    ['sum by ($fn) (up)', 'sum by (min) (up)', 'lossy', 'picker does not reach'],
  ])('%s is %s, and %s', (written, promql, grade, why) => {
    expect(lineOf(written)).toMatchObject({
      grade,
      why: expect.stringContaining(why),
      widget: { promql },
    });
  });

  it.each([
    ['topk_max(3, up)', 'unknown-function'],
    ['sum(up) default 0', 'not PromQL'],
    ['up{job=~"$missing"}', 'does not define'],
    ['up{zone="$zone"}', 'does not define'],
    ['up > $__from', 'no variable like $__from'],
    ['sum by ($job) (up)', 'no saved value'],
  ])('%s is kept as text', (written, why) => {
    const result = lineOf(written);
    expect(result).toMatchObject({ grade: 'none', why: expect.stringContaining(why) });
    expect(result.widget.text).toContain(`\n${written}\n`);
  });

  it('that cannot be converted does not take the others with it', () => {
    const { grade, widgets } = lineOf(['up', 'topk_max(3, up)']);
    expect(grade).toBe('lossy');
    expect(widgets).toMatchObject([
      { promql: 'up' },
      { title: 'Panel: not imported', text: expect.stringContaining('topk_max(3, up)') },
    ]);
  });

  it('looks back by the time shift, in the range of its panel', () => {
    expect(lineOf('rate(a[5m]) / b', { timeShift: '1w', timeFrom: 'now-2d' })).toMatchObject({
      grade: 'lossy',
      widget: { promql: 'rate(a[5m] offset 7d) / b offset 7d', time: '2d' },
    });
  });
});

describe('a window that follows the step', () => {
  it.each([
    ['increase(x[$__interval])', {}, 'lossy'],
    ['sum(count_over_time(x[$__rate_interval:])) > 0', {}, 'lossy'],
    ['rate(x[5m]) * $__interval_ms', {}, 'lossy'],
    ['count_over_time((up == 0)[$__range:$__interval])', {}, 'lossy'],
    ['x - x offset $__interval', {}, 'lossy'],
    ['up and increase(x[$__interval]) > 5', {}, 'lossy'],
    ['avg_over_time(up[$__range:$__interval])', {}, 'exact'],
    [{ expr: 'rate(x[$__rate_interval])', interval: '2m' }, {}, 'lossy'],
    ['rate(x[$__rate_interval])', { maxDataPoints: 1 }, 'lossy'],
    ['rate(x[$__interval])', { interval: '1m' }, 'unconfirmed'],
    ['rate(x[$__rate_interval])', { interval: '5m' }, 'unconfirmed'],
    ['rate(x[$__rate_interval])', { interval: '30s' }, 'exact'],
    [{ expr: 'rate(x[$__rate_interval])', interval: '15s' }, {}, 'exact'],
    [{ expr: 'rate(x[5m])', interval: '2m' }, {}, 'exact'],
    ['increase(x[$__range])', {}, 'exact'],
    ['increase(a[$__interval]) / increase(b[$__interval])', {}, 'exact'],
    ['histogram_quantile(0.9, increase(a_bucket[$__rate_interval]))', {}, 'exact'],
  ])('in %j with %j is %s', (query, settings, grade) => {
    expect(lineOf(query, settings).grade).toBe(grade);
  });
});

it.each([
  ['increase(x[$__range])', 'lossy'],
  ['rate(x[5m])', 'exact'],
])('%s is %s on a dashboard of "today"', (query, grade) => {
  expect(converted(panel('stat', query), [], { time: { from: 'now/d' } }).grade).toBe(grade);
});

it.each([
  ['-- Mixed --', 'lossy'],
  ['eu', 'exact'],
])('queries that name two data sources, in a panel of %s, are %s', (uid, grade) => {
  const queries = ['eu', 'us'].map((uid) => ({
    expr: 'up',
    datasource: { type: 'prometheus', uid },
  }));
  expect(converted(panel('timeseries', queries, { datasource: { uid } })).grade).toBe(grade);
});
