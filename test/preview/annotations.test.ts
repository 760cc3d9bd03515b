import { describe, expect, it } from 'vitest';
import { build, planOf } from '../support/dashboards.js';
import { picturesOf, viewOf } from '../support/previews.js';
import { DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

const CHART = { type: 'lineChart', promql: 'sum(up)', unit: 'seconds' };
const HORIZONTAL = 'ANNOTATION_ORIENTATION_HORIZONTAL';
const START = Math.floor(Date.now() / 1000) - 3600;
const iso = (seconds) => new Date(seconds * 1000).toISOString();
const field = (name) => ({ keypath: [name], scope: 'DATASET_SCOPE_USER_DATA' });

const withSource = (source, rest = {}, chart = CHART) => ({
  ...build(planOf(chart, { time: '7d' })),
  annotations: [{ id: 'a', name: 'Mark', source, ...rest }],
});
const chartOf = async (...args) => picturesOf(await viewOf(...args))[0];
const answering = (...found) =>
  tenant(({ path }) => (path === DATAPRIME ? ndjson(rows(...found)) : undefined));
const fromRows = (strategy, rest) =>
  withSource({ dataprime: { query: { text: 'source logs' }, strategy, ...rest } });
const AT = { instant: { timestampField: field('at') } };

describe('threshold lines', () => {
  const line = (instant) => ({ manual: { orientation: HORIZONTAL, strategy: { instant } } });

  it('are drawn on their own widget alone', async () => {
    const view = await viewOf(planOf([{ ...CHART, thresholds: { 2: 'red' } }, CHART]));
    const [own, other] = picturesOf(view);
    expect(own.thresholds).toMatchObject([{ from: 2, color: '#e5484d' }]);
    expect(other.thresholds).toEqual([]);
  });

  it("are converted to the axis's unit", async () => {
    const chart = await chartOf(withSource(line({ value: 500, unit: 'UNIT_MILLISECONDS' })));
    expect(chart.thresholds).toMatchObject([{ from: 0.5 }]);
  });

  it('are left out, with a note, where they measure something else', async () => {
    const view = await viewOf(withSource(line({ value: 500, unit: 'UNIT_BYTES' })));
    const [widget] = view.sections[0].rows[0].widgets;
    expect(widget.picture.thresholds).toEqual([]);
    expect(widget.notes).toEqual([expect.stringContaining('no axis has its unit')]);
  });

  it('are left out when disabled', async () => {
    const chart = await chartOf(withSource(line({ value: 1 }), { enabled: false }));
    expect(chart.thresholds).toEqual([]);
  });
});

describe('events', () => {
  it.each([
    [AT, undefined],
    [{ range: { startTimestampField: field('at'), endTimestampField: field('end') } }, START + 60],
    [{ duration: { startTimestampField: field('at'), durationField: field('took') } }, START + 90],
  ])('are placed by %j', async (strategy, to) => {
    const server = await answering({ at: iso(START), end: (START + 60) * 1000, took: '90s', v: 2 });
    const chart = await chartOf(fromRows(strategy, { messageTemplate: 'v{{ v }}' }), {}, server);
    expect(chart.events).toMatchObject([{ from: START, to, text: 'v2' }]);
  });

  it.each([
    [{ lucene: 'status:504', text: '{{status}}' }, '504'],
    [{ lucene: '', source: 'spans', text: 'Span' }, 'Span'],
    [{ promql: 'max by (env) (up{env="prod"})' }, 'env: prod'],
  ])('come from %j', async (query, text) => {
    const chart = await chartOf(planOf(CHART, { annotations: [{ name: 'Mark', ...query }] }));
    expect(chart.events[0].text).toBe(text);
  });

  it('are not marked where PromQL is 0', async () => {
    const view = await viewOf(withSource({ metrics: { promqlQuery: { value: 'up * 0' } } }));
    expect(view.annotations).toMatchObject([{ count: 0, problem: undefined }]);
  });

  it("take a start time from a metric's value", async () => {
    const promqlQuery = { value: `vector(${START})` };
    const source = { metrics: { promqlQuery, strategy: { startTimeMetric: {} } } };
    expect((await chartOf(withSource(source))).events).toMatchObject([{ from: START }]);
  });

  it('recur each week', async () => {
    const eventRecurrence = {
      recurrence: { weekly: { daysOfWeek: ['WEEKDAY_FRIDAY'] } },
      strategy: { instant: { startTimeHour: 9 } },
    };
    const { events } = await chartOf(withSource({ eventRecurrence }));
    expect(new Date(events[0].from * 1000).toUTCString()).toMatch(/^Fri, .* 09:00:00/);
  });

  it('stay off a widget outside their scope', async () => {
    const source = { metrics: { promqlQuery: { value: 'sum(up)' } } };
    const scope = { specificWidgets: { widgetIds: ['another'] } };
    expect((await chartOf(withSource(source, { scope }))).events).toEqual([]);
  });

  it('are fetched once for all charts', async () => {
    const server = await answering({ at: iso(START) });
    const { annotations } = fromRows(AT);
    await viewOf({ ...build(planOf([CHART, CHART])), annotations }, {}, server);
    expect(server.to(DATAPRIME)).toHaveLength(1);
  });

  it('are cut off with a note', async () => {
    const server = await answering(...Array.from({ length: 201 }, () => ({ at: iso(START) })));
    const [key] = (await viewOf(fromRows(AT), {}, server)).annotations;
    expect(key.count).toBe(200);
    expect(key.problem.message).toContain('first 200');
  });

  it.each([
    { dataprime: { query: { text: 'source logs | nonsense' } } },
    { metrics: { promqlQuery: { value: 'no_such_metric' } } },
  ])('report the fault of %j, and leave the chart drawn', async (source) => {
    const view = await viewOf(withSource(source));
    expect(view.annotations[0].problem.status).toBe('fail');
    expect(picturesOf(view)[0].kind).toBe('time');
  });
});
