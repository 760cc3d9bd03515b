import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { json, serveLocally } from '../../src/server/http.js';
import { labelsText } from '../../src/promql/engine/labels.js';
import { LIMITS } from '../../src/promql/engine/limits.js';
import { instantQuery, rangeQuery } from '../../src/promql/engine/query.js';
import { markStale } from '../../src/promql/engine/staleness.js';
import { metricsRoutes } from '../../src/sandbox/metrics-routes.js';
import { readOpenMetrics } from '../../src/sandbox/openmetrics.js';
import { dispatch, Refusal } from '../../src/sandbox/route.js';
import { describeWith } from '../support/programs.js';
import { PROMETHEUS, startPrometheus } from '../support/prometheus.js';

const folder = mkdtempSync(join(tmpdir(), 'cx-promql-'));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

function read(text) {
  writeFileSync(join(folder, 'metrics.txt'), text);
  return readOpenMetrics(join(folder, 'metrics.txt'));
}

/** One sample a minute from time 0. */
function stored(name, labels, points) {
  const values = Float64Array.from(points, Number);
  points.forEach((point, index) => point === 'stale' && markStale(values, index));
  const times = points.map((_, index) => index * 60_000);
  return { labels: { __name__: name, ...labels }, samples: () => ({ times, values }) };
}

const SHOP = [
  stored('orders', { shop: 'a', pay: 'card' }, [0, 60, 120, 180, 240]),
  stored('orders', { shop: 'a', pay: 'cash' }, [10, 20, 5, 15, 25]),
  stored('orders', { shop: 'b', pay: 'card' }, [7, 7, 7, 7, 7]),
  stored('owner', { shop: 'a', team: 'red' }, [1, 1, 1, 1, 1]),
  stored('open', { shop: 'a', team: 'red' }, [1, NaN, 'stale', 4, 'stale']),
  stored('wait_bucket', { le: '1' }, [0, 0, 0, 0, 20]),
  stored('wait_bucket', { le: '3' }, [0, 0, 0, 0, 80]),
  stored('wait_bucket', { le: '+Inf' }, [0, 0, 0, 0, 100]),
  stored('early', {}, [3]),
];

function answer(query, seconds = 240) {
  const result = instantQuery(SHOP, query, seconds * 1000);
  if (result.type !== 'vector') return result.value;
  return result.samples
    .map(({ labels, value }) => `${labelsText(labels).replaceAll('"', '')} ${value}`)
    .join('; ');
}

const refusal = (kind, text) =>
  expect.objectContaining({ kind, message: expect.stringContaining(text) });

function serve(series) {
  const routes = metricsRoutes(() => series);
  return serveLocally(0, async (request) => {
    try {
      return await dispatch(routes, request);
    } catch (error) {
      if (error instanceof Refusal) return json({ message: error.message }, error.status);
      throw error;
    }
  });
}

async function post(url, form) {
  const reply = await fetch(url, { method: 'POST', body: new URLSearchParams(form) });
  return { code: reply.status, ...(await reply.json()) };
}

describe('instant queries', () => {
  it.each([
    ['-2 ^ 2', -4],
    ['1 ^ NaN', 1],
    ['("text")', 'text'],
    ['scalar(orders)', NaN],
    ['orders{pay=~"ca"}', ''],
    ['early{constructor=""}', '{__name__=early} 3'],
    ['early{class="Outer$Inner"}', ''],
    ['early offset -1m', '{__name__=early} 3'],
    ['early offset -61s', ''],
    ['open', ''],
    ['open @ 60', '{__name__=open, shop=a, team=red} NaN'],
    ['count_over_time(open[4m])', '{shop=a, team=red} 3'],
    ['increase(orders{pay="cash"}[4m])', '{pay=cash, shop=a} 35'],
    ['sum by (shop) (orders)', '{shop=a} 265; {shop=b} 7'],
    ['sum(orders offset 1m @ 120)', '{} 87'],
    ['sort(max without (shop) (orders))', '{pay=cash} 25; {pay=card} 240'],
    ['bottomk(1, orders)', '{__name__=orders, pay=card, shop=b} 7'],
    ['count_values("n", early / 3e7)', '{n=0.0000001} 1'],
    ['10 > orders', '{__name__=orders, pay=card, shop=b} 7'],
    ['orders{pay="cash"} * on (shop) group_left (team) owner', '{pay=cash, shop=a, team=red} 25'],
    ['orders unless on (shop) owner', '{__name__=orders, pay=card, shop=b} 7'],
    ['histogram_quantile(0.5, wait_bucket)', '{} 2'],
    ['sum_over_time(vector(time())[2m:50s])', '{} 350'],
    ['timestamp(early)', '{} 0'],
    ['absent(nothing{a="1", b=~"2"})', '{a=1} 1'],
    [
      'label_replace(+owner * 1, "team", "${hue}-$1$$$2", "team", "(?P<hue>r).*")',
      '{shop=a, team=r-r$} 1',
    ],
    ['days_in_month(vector(1708000000))', '{} 29'],
  ])('%s', (query, expected) => expect(answer(query)).toBe(expected));

  it.each([
    ['sum(\n  rate(orders))', 'invalid', '2:8: parse error: rate takes a range vector'],
    ['orders[5m] + 1', 'invalid', '1:1: parse error'],
    ['nope(orders)', 'invalid', 'no function "nope"'],
    ['{shop=~"a|"}', 'invalid', 'empty value'],
    ['orders[5m:0s]', 'invalid', 'greater than 0'],
    ['abs({shop="a", team="red"} @ 0)', 'execution', 'same labelset'],
    ['orders + on (shop) owner', 'execution', 'group_left'],
    [
      'owner + on (shop) orders',
      'execution',
      'found duplicate series for the match group {shop="a"}',
    ],
    ['topk(NaN, orders)', 'execution', 'NaN'],
    ['sort_by_label(orders, "shop")', 'unsupported', 'sort_by_label'],
    ['limitk(1, orders)', 'unsupported', 'limitk'],
    ['rate(orders[5m] anchored)', 'unsupported', 'anchored'],
    ['orders + fill(0) owner', 'unsupported', 'fill'],
    ['orders </ 1', 'unsupported', '</'],
    ['rate(orders[5m * 2])', 'unsupported', 'duration'],
    ['rate(orders[${__range}])', 'unsupported', '${__range}'],
    ['orders{shop="${shop}"}', 'unsupported', '${shop}'],
  ])('refuses %s', (query, kind, text) => expect(() => answer(query)).toThrow(refusal(kind, text)));
});

describe('limits', () => {
  const range = { start: 0, end: 240_000, step: 1000 };

  it.each([
    [{ samples: 500 }, 'execution', 'the limit is 500 samples'],
    [{ pointsPerSeries: 100 }, 'invalid', 'limit of 100 points per series'],
    [{ pointsInResult: 700 }, 'execution', 'limit of 700 points'],
    [{ seconds: 0 }, 'execution', 'limit of 0 seconds'],
  ])('names %o', (limit, kind, text) => {
    expect(() => rangeQuery(SHOP, 'orders', range, { ...LIMITS, ...limit })).toThrow(
      refusal(kind, text),
    );
  });

  it('refuses a huge subquery before taking the memory', () => {
    expect(() => answer('sum_over_time(orders[10y:1ms])')).toThrow(
      refusal('execution', '50000000 samples'),
    );
  });

  it('refuses a label that keeps doubling', () => {
    const query = `${'label_join('.repeat(20)}owner${', "team", "", "team", "team")'.repeat(20)}`;
    expect(() => answer(query)).toThrow(refusal('execution', '16384 characters'));
  });

  it('answers over 300 long series well inside them', () => {
    const times = Float64Array.from({ length: 20_000 }, (_, index) => index * 15_000);
    const samples = { times, values: times.map((time) => time / 1000) };
    const series = Array.from({ length: 300 }, (_, id) => ({
      labels: { __name__: 'n', id: `${id}` },
      samples: () => samples,
    }));
    const long = { start: 3e6, end: 2.99e8, step: 2.96e6 };
    const [total] = rangeQuery(series, 'sum(rate(n[5m]))', long, { ...LIMITS, seconds: 2 });
    expect(Array.from(total.values, (value) => value.toFixed(6))).toEqual(
      Array(101).fill('300.000000'),
    );
  });
});

describe('the metrics routes', () => {
  let server;
  beforeAll(async () => void (server = await serve(SHOP)));
  afterAll(() => server.close());
  const early = { __name__: 'early' };

  it.each([
    [
      'query?query=early&time=1970-01-01T00:01:00.5Z',
      { resultType: 'vector', result: [{ metric: early, value: [60.5, '3'] }] },
    ],
    ['query?query=1/0&time=5', { resultType: 'scalar', result: [5, '+Inf'] }],
    [
      'query?query=early[1m]&time=60',
      { resultType: 'matrix', result: [{ metric: early, values: [[0, '3']] }] },
    ],
    [
      'query_range?query=early&start=300&end=400&step=1m',
      { resultType: 'matrix', result: [{ metric: early, values: [[300, '3']] }] },
    ],
    ['labels?match[]=owner&match[]=wait_bucket', ['__name__', 'le', 'shop', 'team']],
    ['label/__name__/values?start=10', ['open', 'orders', 'owner', 'wait_bucket']],
    ['label/pay/values?match[]={shop="b"}', ['card']],
    ['series?match[]=orders&limit=1', [{ __name__: 'orders', pay: 'card', shop: 'a' }]],
    ['series?match[]=orders&end=-1', []],
  ])('answers %s by GET and POST', async (path, data) => {
    const url = `${server.url}/metrics/api/v1/${path}`;
    expect((await (await fetch(url)).json()).data).toEqual(data);
    const reply = await post(...url.split('?'));
    expect(reply.code).toBe(200);
    expect(reply.status).toBe('success');
    expect(reply.data).toEqual(data);
  });

  it.each([
    ['query?query=sum(', 400, 'bad_data', /^1:\d+: parse error: /],
    ['query?time=1', 400, 'bad_data', /parse error/],
    ['query?query=1&time=noon', 400, 'bad_data', /invalid parameter "time"/],
    ['query_range?query=1&start=0&end=9&step=0', 400, 'bad_data', /step/],
    ['query_range?query=1&start=9&end=0&step=1', 400, 'bad_data', /before start/],
    ['query_range?query=orders[1m]&start=0&end=9&step=1', 400, 'bad_data', /range vector/],
    ['series?limit=1', 400, 'bad_data', /no match\[\]/],
    ['labels?match[]=sum(orders)', 400, 'bad_data', /selector/],
    ['label/a-b/values?limit=1', 400, 'bad_data', /invalid label name/],
    ['query?query=-{team="red"}&time=0', 422, 'execution', /same labelset/],
    ['query?query=mad_over_time(orders[1m])', 501, undefined, /mad_over_time/],
  ])('refuses %s', async (path, code, errorType, message) => {
    const reply = await post(...`${server.url}/metrics/api/v1/${path}`.split('?'));
    expect(reply.code).toEqual(code);
    expect(reply.errorType).toEqual(errorType);
    expect(reply.error ?? reply.message).toEqual(expect.stringMatching(message));
  });
});

describe('OpenMetrics', () => {
  it('joins spellings of a series, and passes over metadata and exemplars', () => {
    const lines = [
      '# TYPE a counter',
      'a{x="}\\"\\n",y="1"} 1 10.5 # {id="7"} 1',
      'a{y="1",z="",x="}\\"\\n"} +Inf 11',
      '# EOF',
    ];
    expect(
      read(lines.join('\r\n')).map(({ labels, samples }) => [
        labels,
        [...samples().times],
        [...samples().values],
      ]),
    ).toEqual([[{ __name__: 'a', x: '}"\n', y: '1' }, [10_500, 11_000], [1, Infinity]]]);
  });

  it.each([
    ['a 1', '2: The sample has no timestamp'],
    ['a one 20', '2: The value is missing'],
    ['a 1 1700000000000', '2: The timestamp is not'],
    ['a 1 10', '2: This sample is not later'],
    ['a 1 20 30', '2: Only an exemplar'],
    ['a{x=1} 1 20', '2: A label is not'],
    ['a{x="1",x="2"} 1 20', '2: The label x is given twice'],
    ['a{x="1 1 20', '2: This is not a metric name'],
    ['# EOF\na 1 20', '3: Nothing may follow'],
  ])('refuses %j', (line, text) => {
    expect(() => read(`a 1 10\n${line}\n`)).toThrow(refusal('invalid', `metrics.txt:${text}`));
  });
});

describeWith(PROMETHEUS, 'against Prometheus', () => {
  const START = 1_700_006_400;
  let state = 42;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const word = (words) => pick(words.split(' '));

  /** Uneven scrapes, counter resets, gaps past the lookback, and series that start late. */
  function metricsText() {
    const lines = [];
    const add = (series, next) => {
      let value = random() * 50;
      for (
        let time = pick([0, 0, 700]);
        time < 3000;
        time += random() < 0.02 ? 400 : pick([15, 30, 31.5])
      ) {
        lines.push(`${series} ${(value = next(value))} ${START + time}`);
      }
    };
    const counter = (value) => (random() < 0.03 ? 0 : value) + random() * 20;
    for (const zone of ['x', 'y']) {
      for (const pod of ['p1', 'p2', 'p3']) {
        add(`hits{zone="${zone}",pod="${pod}"}`, counter);
        add(`heat{zone="${zone}",pod="${pod}"}`, () => random() * 100 - 30);
      }
      for (const le of ['0.5', '2', '+Inf']) add(`lag_bucket{zone="${zone}",le="${le}"}`, counter);
    }
    return `${lines.join('\n')}\n# EOF\n`;
  }

  const timing = () =>
    pick([
      '',
      '',
      '',
      ' offset 3m',
      ' offset -45s',
      ` @ ${START + 1500}`,
      ' @ end()',
      ' @ start() offset 1m',
    ]);
  const selector = () =>
    word('hits heat hits{zone="x"} heat{pod=~"p[12]"} hits{pod!="p1"} {__name__=~"h.*",pod="p2"}');
  const grouping = () => pick(['', 'by (zone)', 'without (zone)', 'by (pod, __name__)']);
  const window = () => `${selector()}[${word('45s 2m 10m')}]`;
  const operator = () => pick(['+', '-', '*', 'atan2', '>', '<=', '> bool']);

  // Functions that jump, such as floor, get only stored values: on computed ones they would magnify rounding.
  const leaf = () =>
    pick([
      () => selector() + timing(),
      () =>
        `${word('rate increase delta irate idelta deriv changes resets')}(${window()}${timing()})`,
      () =>
        `${word('avg min max sum count last present absent stddev stdvar')}_over_time(${window()}${timing()})`,
      () => `quantile_over_time(0.7, ${window()}${timing()})`,
      () => `predict_linear(${window()}, 90)`,
      () => `holt_winters(${window()}, 0.4, 0.2)`,
      () => `${word('floor ceil round sgn sqrt ln timestamp minute absent')}(${selector()})`,
      () => `${word('topk bottomk')} ${grouping()} (2, ${selector()})`,
      () => `count_values ${grouping()} ("v", round(${selector()}, 50))`,
      () => `histogram_quantile(${word('0.1 0.9')}, rate(lag_bucket[5m]${timing()}))`,
      () =>
        `${word('hits heat')} ${operator()} ${pick(['', 'on (zone)', 'ignoring (pod) group_left', 'on (pod) group_right (zone)'])} ${selector()}`,
    ])();

  function generate(depth) {
    if (depth === 0) return leaf();
    const inner = () => `(${generate(depth - 1)})`;
    return pick([
      () => `${word('sum avg min max count group stddev')} ${grouping()} ${inner()}`,
      () => `quantile ${grouping()} (0.3, ${inner()})`,
      () =>
        `${inner()} ${word('and or unless')} ${pick(['', 'on (zone)', 'ignoring (zone)'])} ${inner()}`,
      () => `${inner()} ${word('+ *')} on (zone) group_left sum by (zone) ${inner()}`,
      () => `${inner()} ${operator()} 7.77`,
      () => `-${inner()}`,
      () => `clamp(${inner()}, 1, time() % 100)`,
      () => `label_replace(${inner()}, "zone", "z$1", "pod", "p([12])")`,
      () =>
        `${word('sum max count last')}_over_time(${inner()}[${word('5m:45s 3m: 100s:20s')}]${pick(['', ' offset 2m'])})`,
    ])();
  }

  let real, ours;
  beforeAll(async () => {
    const text = metricsText();
    [real, ours] = await Promise.all([startPrometheus(text), serve(read(text))]);
  }, 60_000);
  afterAll(() => Promise.all([real?.stop(), ours?.close()]));

  const shapeOf = ({ code, data }) => ({
    code,
    series: data?.result.map(({ metric, values }) => [metric, values.map(([time]) => time)]),
  });
  const valuesOf = ({ data }) =>
    data?.result.flatMap(({ values }) => values.map(([, value]) => value)) ?? [];
  const isClose = (a, b) => a === b || Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a));

  it('agrees on generated range queries', async () => {
    let answered = 0;
    for (let count = 0; count < 400; count++) {
      const query = generate(count % 3);
      const form = {
        query,
        start: START + pick([0, 307.25, 900]),
        end: START + 3400,
        step: word('60 97 5m'),
      };
      const [theirs, mine] = await Promise.all([
        post(`${real.url}/api/v1/query_range`, form),
        post(`${ours.url}/metrics/api/v1/query_range`, form),
      ]);
      expect.soft(shapeOf(mine), query).toEqual(shapeOf(theirs));
      const [wanted, got] = [valuesOf(theirs), valuesOf(mine)];
      const index = wanted.findIndex((value, at) => !isClose(value, got[at]));
      expect.soft(got[index], query).toBe(wanted[index]);
      if (wanted.length > 0) answered++;
    }
    expect(answered).toBeGreaterThan(250);
  }, 60_000);
});
