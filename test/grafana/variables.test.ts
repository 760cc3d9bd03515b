import { describe, expect, it } from 'vitest';
import { converted, panel, SEVERAL, variable } from '../support/grafana.js';

const ENV = variable('env', 'label_values(env)', SEVERAL);
function pickerOf(written, query = 'up{x=~"$x"}') {
  const { plan, ...rest } = converted(panel('timeseries', query), [{ ...written, name: 'x' }, ENV]);
  return { ...rest, picker: plan.variables.x, assumptions: plan.assumptions };
}
const queried = (query, rest) => variable('x', query, rest);

describe("a variable's options", () => {
  it.each([
    [
      queried({ query: 'label_values(up{env=~"$env", a!="b", c=~"d|e"}, pod)' }),
      { metric: 'up', label: 'pod', where: { env: '$<env>', a: { not: 'b' }, c: ['d', 'e'] } },
    ],
    [
      queried('label_values(up{job=~"api.*"},pod)'),
      { promql: 'group by (pod) (last_over_time(up{job=~"api.*"}[${__range}]))' },
    ],
    [
      queried('query_result(up{env=~"$env"})', { regex: '/.*pod="([^"]*).*/' }),
      { promql: 'group by (pod) (up{env=~${env}})' },
    ],
    [
      queried('query_result(topk(1, max by (pod) (up)))', { regex: '/"(.*)"/', sort: 2 }),
      { promql: 'topk(1, max by (pod) (up))', order: 'desc' },
    ],
    [queried('up', { regex: '/pod="(?<text>[^"]+)/g' }), { metric: 'up', label: 'pod' }],
    [queried('label_values(pod)', { regex: 'api.*' }), { label: 'pod', valueRegex: '^api.*$' }],
    [queried('label_values(pod)', { regex: '/^api/' }), { label: 'pod', valueRegex: '^api' }],
    [queried('metrics(node_)', { hide: 2 }), { metrics: 'node_', display: 'hidden' }],
    [
      { type: 'custom', query: 'Live : prod, a\\,b', current: { value: 'a,b' }, label: 'Stage' },
      { values: [{ value: 'prod', label: 'Live' }, 'a,b'], default: 'a,b', title: 'Stage' },
    ],
    [
      { type: 'textbox', query: 'api.*' },
      { type: 'regex', default: 'api.*' },
    ],
    [
      { type: 'custom', query: '5..,4..', current: { value: '4..' } },
      { type: 'regex', default: '4..', description: 'A pattern, such as 5.. or 4..' },
    ],
    [{ type: 'custom', query: '10.0.0.1,b' }, { values: ['10.0.0.1', 'b'] }],
  ])('of %j are exact', (written, picker) => {
    const result = pickerOf(written);
    expect([result.picker, result.grade]).toEqual([picker, 'exact']);
  });

  it('are unconfirmed when a group cuts them', () => {
    expect(pickerOf(queried('label_values(instance)', { regex: '/([^:]+):.*/' }))).toMatchObject({
      picker: { valueRegex: '([^:]+):.*' },
      grade: 'unconfirmed',
    });
  });

  it('are those that were saved, when their source has no equal', () => {
    const written = queried('SHOW TAGS', {
      datasource: { type: 'influxdb' },
      current: { value: 'a' },
    });
    expect(pickerOf(written)).toMatchObject({
      picker: { values: ['a'] },
      grade: 'lossy',
      why: expect.stringContaining('influxdb'),
    });
  });

  it('take the saved value of a variable that they hold', () => {
    const { plan, grade } = converted(panel('timeseries', 'up{a="$b"}'), [
      { name: 'a', type: 'custom', query: 'eu,us' },
      { name: 'b', type: 'custom', query: '$a-1,$a-2', current: { value: 'eu-2' } },
    ]);
    expect([plan.variables.b, grade]).toEqual([
      { values: ['eu-1', 'eu-2'], default: 'eu-2' },
      'lossy',
    ]);
  });

  it.each([
    ['/api/.*', 'lossy'],
    ['/api/v1', 'exact'],
  ])('with %s saved, under =~, are %s', (value, grade) => {
    expect(pickerOf(queried('label_values(path)', { current: { value } })).grade).toBe(grade);
  });

  it('do not wait for each other', () => {
    const { grade, why } = converted(panel('timeseries', 'up{a="$a"}'), [
      variable('a', 'label_values(up{b="$b"}, a)', { hide: 2 }),
      variable('b', 'label_values(up{a="$a"}, b)'),
    ]);
    expect([grade, why]).toEqual(['lossy', expect.stringContaining('depends on itself')]);
  });

  it("start at Grafana's automatic interval, and say that it is fixed", () => {
    const auto = { type: 'interval', query: '1m,1h', auto: true, auto_count: 30 };
    const current = { value: '$__auto_interval_x' };
    expect(pickerOf({ ...auto, current }, 'rate(up[$x])')).toMatchObject({
      picker: { type: 'interval', values: ['1m', '2m', '1h'], default: '2m' },
      grade: 'lossy',
    });
    expect(pickerOf({ ...auto, current: { value: '1h' } }, 'rate(up[$x])').grade).toBe('exact');
  });
});

describe('All', () => {
  it.each([
    [{ multi: true }, { multi: true, all: false }, 'exact'],
    [{ includeAll: true, allValue: '.*' }, { multi: true }, 'exact'],
    [{ includeAll: true, current: { value: '$__all' } }, { multi: true, all: 'listed' }, 'exact'],
    [{ includeAll: true, current: { value: 'a' } }, { multi: true, default: 'a' }, 'unconfirmed'],
    [{ includeAll: true, allValue: 'api-.*' }, { multi: true, all: 'listed' }, 'lossy'],
  ])('with %j is %j, and %s', (settings, keys, grade) => {
    const result = pickerOf(queried('label_values(pod)', settings));
    expect([result.picker, result.grade]).toEqual([{ label: 'pod', ...keys }, grade]);
  });
});

it('names are lower case, and stay apart', () => {
  const variables = ['Pod', 'pod', 'POD'].map((name) => variable(name, 'label_values(pod)'));
  const written = panel('timeseries', 'up{a="$Pod",b="$pod",c="$POD"}', { title: 'Of [[POD]]' });
  expect(converted(written, variables).widget).toMatchObject({
    title: 'Of ${pod_3}',
    promql: 'up{a=${pod_2},b=${pod},c=${pod_3}}',
  });
});

it("a shared export's constants are written in, and its inputs tell the data source", () => {
  const __inputs = [
    { name: 'VAR_JOB', type: 'constant', value: 'api' },
    { name: 'DS_LOGS', type: 'datasource', pluginId: 'loki' },
  ];
  const job = { name: 'job', type: 'constant', query: '${VAR_JOB}' };
  const { widget } = converted(panel('stat', 'up{job="$job"}'), [job], { __inputs });
  expect(widget.promql).toBe('up{job="api"}');
  const logs = panel('timeseries', 'rate({app="a"}[1m])', { datasource: '${DS_LOGS}' });
  expect(converted(logs, [], { __inputs }).why).toBe('LogQL is not converted.');
});

it('ad hoc entries become filters, and one that cannot costs every panel its grade', () => {
  const adhoc = (operator) => [
    { name: 'f', type: 'adhoc', filters: [{ key: 'env', operator, value: 'dev' }] },
  ];
  expect(converted(panel('timeseries', 'up'), adhoc('!='))).toMatchObject({
    grade: 'exact',
    plan: { filters: [{ label: 'env', not: 'dev' }] },
  });
  expect(converted(panel('timeseries', 'up'), adhoc('=~')).grade).toBe('lossy');
  const ofLogs = [{ ...adhoc('=')[0], datasource: { type: 'loki' } }];
  expect(converted(panel('timeseries', 'up'), ofLogs).plan.filters).toBeUndefined();
});

it('a data source picker is dropped with a warning', () => {
  const { plan } = converted(panel('timeseries', 'up', { datasource: '$ds' }), [
    { name: 'ds', type: 'datasource', query: 'prometheus' },
  ]);
  expect(plan.variables).toBeUndefined();
  expect(plan.assumptions).toEqual([expect.stringContaining('their series now add up')]);
});

it.each([
  ['.*', { metric: 'up', label: 'pod', where: { job: '$<job>' } }],
  [undefined, { promql: expect.stringContaining('up{job=~${job}, job!=""}') }],
])('under a parent whose All is .+, a variable whose All is %s has %j', (allValue, source) => {
  const { plan } = converted(panel('timeseries', 'up{pod=~"$pod"}'), [
    variable('job', 'label_values(job)', { ...SEVERAL, allValue: '.+' }),
    variable('pod', 'label_values(up{job=~"$job"}, pod)', { ...SEVERAL, allValue }),
  ]);
  expect(plan.variables.pod).toMatchObject(source);
});
