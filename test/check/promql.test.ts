import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parsePromql } from '../../src/promql/parse.js';
import { checkTypes } from '../../src/promql/type-check.js';
import { underlined } from '../support/cx.js';
import { faultsOf, fileOf, planOf } from '../support/dashboards.js';

const variables = {
  one: ['a'],
  many: { values: ['a'], multi: true },
  n: { type: 'number', default: '5' },
  step: { type: 'interval', default: '5m' },
};

function seen(promql, type = 'gauge') {
  const plan = planOf({ type, promql }, { variables });
  return faultsOf(plan).map((finding) =>
    [finding.severity.slice(9), finding.rule, underlined(fileOf(plan).text, finding)].join(' '),
  );
}

it.each([
  ['sum(up', 'ERROR promql/syntax ('],
  ['sum(up) /', 'ERROR promql/syntax /'],
  ['sum(up))', 'ERROR promql/syntax )'],
  ['up{a=="b"}', 'ERROR promql/syntax =='],
  ['up{a="b}', 'ERROR promql/syntax "b}'],
  ['up{a=~"\\d"}', 'ERROR promql/syntax \\d'],
  ['rate(x[5min])', 'ERROR promql/syntax 5min'],
  ['sum by job (up)', 'ERROR promql/syntax by'],
  ['up up', 'ERROR promql/syntax up'],
  ['sum(up)[5m]', 'ERROR promql/syntax [5m]'],
  ['topk(${n}, up{a=${one}}) + nope(up)', 'ERROR promql/unknown-function nope'],
  ['clamp_min(up)', 'ERROR promql/type clamp_min'],
  ['topk(up, 5)', 'ERROR promql/type up'],
  ['up == "a"', 'ERROR promql/type "a"'],
  ['1 > 2', 'ERROR promql/type >'],
  ['sum({a=~".*"})', 'ERROR promql/type {a=~".*"}'],
  ['up{a=~"(?!x).*"}', 'ERROR promql/regex "(?!x).*"'],
  ['label_replace(up, "a", "$1", "b", "(")', 'ERROR promql/regex "("'],
  ['sum(x[${__range}])', 'WARNING promql/range-vector x[${__range}]'],
  ['up{a="$one"}', 'ERROR variable/spelling $one'],
  ['up{a="${one}"}', 'WARNING variable/spelling "${one}"'],
  ['up{a=${none}}', 'ERROR variable/undefined ${none}'],
  ['up{a!=${many}}', 'ERROR variable/multi-value !='],
  ['up{a="{{many}}"}', 'WARNING variable/multi-value ='],
  ['quantile(95, up)', 'ERROR promql/quantile 95'],
  ['histogram_quantile(0.9, rate(x_sum[${step}]))', 'ERROR promql/quantile rate(x_sum[${step}])'],
  ['histogram_quantile(0.9, rate(x[${step}]))', 'WARNING promql/quantile rate(x[${step}])'],
])('%s', (promql, finding) => {
  expect(seen(promql)).toEqual([finding]);
});

it.each([
  'topk(${n}, sum by (${one}) (rate(x_total{a=~${many}, ${one}="b", c=~"{{ many }}"}[${step}] offset ${step})))',
  'label_replace(up{a=~"b$"}, "c", "$1 ${2} $name", "d", "(?P<name>.*)(x)")',
  'holt_winters(x[${__range}], 0.5, 0.5) * 2. / ${__range_s} # per second',
  'count(jobs_total) + sum(jobs_total - jobs_total offset 1d) + sum(node_memory_total)',
  'max_over_time(sum(rate(x_total[5m]))[${__range}:1m])',
  'sum(increase(x_sum[${__range}])) / sum(increase(x_count[${__range}]))',
  'sum(increase(a_total[${__range}])) / (sum(increase(b_total[${__range}])) > 0)',
  'sum by (a) (x) / on () group_left sum(y) / scalar(sum(z))',
  'histogram_quantile(0.9, sum without (pod) (job:latency:rate5m))',
  '{"my.metric", "my.label"="a"}',
])('stays silent on %s', (promql) => {
  expect(seen(promql)).toEqual([]);
});

it('takes a fixed window in a chart for taste', () => {
  expect(seen('sum(rate(x_total[5m]))', 'lineChart')).toEqual([]);
});

it.each([
  [`${'('.repeat(3000)}up${')'.repeat(3000)}`, 'limit of 100 levels'],
  [`up${' + up'.repeat(3000)}`, 'limit of 250 operators'],
  ['a'.repeat(100_001), 'limit of 100000 characters'],
  [`${'abs(-'.repeat(99)}up${')'.repeat(99)}`, undefined],
  [`up${' ^ up'.repeat(249)}`, undefined],
  [`up${' or up'.repeat(249)}`, undefined],
  [`up{${'a!="b", '.repeat(2000)}}`, undefined],
])('names a limit only past it (%#)', (query, words) => {
  expect(parsePromql(query).fault?.message).toEqual(words && expect.stringContaining(words));
});

it('never throws', () => {
  const pieces =
    'sum rate topk by on offset bool or up ( ) [ ] { } , : = =~ == - ^ @ 1 5m " \' ` \\ # ${a} $a {{a}} "a" group_left start()'.split(
      ' ',
    );
  fc.assert(
    fc.property(
      fc.array(fc.constantFrom(...pieces, ' '), { maxLength: 14, size: 'max' }),
      (parts) => {
        const { root, fault } = parsePromql(parts.join(''));
        expect(root ? checkTypes(root) : [fault]).not.toContain(undefined);
      },
    ),
    { seed: 3, numRuns: 4000 },
  );
});
