import { describe, expect, it } from 'vitest';
import { changesBetween } from '../../src/dashboard/changes.js';
import { withMark } from '../../src/dashboard/mark.js';
import { isStoredAs, withServerDefaults } from '../../src/dashboard/server-defaults.js';
import { liveStateOf } from '../../src/deploy/edits.js';
import { outline } from '../../src/plan/outline.js';
import { loadDashboards } from '../../src/workspace/load.js';
import { build, fileOf, jsonOf, planOf } from '../support/dashboards.js';

const stat = { type: 'stat', form: 'dynamic', promql: 'sum(up)' };
const table = { type: 'table', promql: 'sum by (pod, job) (up)' };
const classic = { type: 'lineChart', promql: 'sum(up)' };
const lines = (...texts) => ({
  type: 'lineChart',
  form: 'dynamic',
  queries: texts.map((promql) => ({ promql })),
});
const link = (url) => ({ links: [{ title: 'Runbook', url }] });
const told = (before, after) =>
  changesBetween(withServerDefaults(build(before)), build(after)).map(
    (change) => `${change.summary} | ${change.before} | ${change.after}`,
  );

describe('a change in a widget', () => {
  it.each([
    [stat, { promql: 'max(up)' }, 'W0: query changed | sum(up) | max(up)'],
    [stat, { unit: 'seconds' }, 'W0: unit changed | undefined | UNIT_SECONDS'],
    [
      { ...stat, thresholds: { 0: '#00ff00' } },
      { thresholds: { 0: '#00ff00', 5: '#ff0000' } },
      'W0: thresholds changed | 0: #00ff00 | 0: #00ff00, 5: #ff0000',
    ],
    [stat, { type: 'lineChart' }, 'W0: visualization changed | statCard | timeSeriesLinesMulti'],
    [classic, { form: 'dynamic' }, 'W0: type changed | lineChart | dynamic timeSeriesLinesMulti'],
    [
      { ...table, columns: ['pod', 'value'] },
      { columns: ['job', 'value'] },
      'W0: columns changed | pod, value | job, value',
    ],
    [
      { ...table, columns: { value: { decimals: 1 } } },
      { columns: { value: { decimals: 2 } } },
      'W0: column value decimals changed | 1 | 2',
    ],
    [lines('sum(a)', 'sum(b)'), lines('sum(a)', 'sum(c)'), 'W0: query 2 changed | sum(b) | sum(c)'],
    [lines('sum(a)', 'sum(b)'), lines('sum(b)'), 'W0: query changed | sum(a) | undefined'],
    [classic, { thresholds: { 1: 'red' } }, 'W0: threshold line added | undefined | 1: red'],
    [
      { ...classic, thresholds: { 1: 'red' } },
      { thresholds: { 2: 'red' } },
      'W0: threshold line changed | 1: red | 2: red',
    ],
    [
      { ...classic, ...link('https://a.test') },
      link('https://b.test'),
      'Link Runbook (W0): url changed | https://a.test | https://b.test',
    ],
  ])('is named (%#)', (widget, edit, expected) => {
    expect(told(planOf(widget), planOf({ ...widget, ...edit }))).toContain(expected);
  });

  it('is told once when a query goes', () => {
    expect(told(planOf(lines('sum(a)', 'sum(b)')), planOf(lines('sum(b)')))).toHaveLength(1);
  });
});

const everyday = (color, repeat?) => ({
  ...planOf([], link('https://a.test')),
  variables: { pod: { values: ['a'], multi: true } },
  annotations: [{ name: 'Deploys', lucene: 'deployed', color }],
  sections: [{ name: 'Main', repeat, widgets: [{ title: 'Up', ...stat }] }],
});

it('names changes to a repeat and an annotation', () => {
  expect(told(everyday('red'), everyday('blue', 'pod'))).toEqual([
    'Section Main: repeat changed | undefined | pod',
    'Annotation Deploys: color changed | red | blue',
  ]);
});

it.each([
  '| stat (dynamic) |',
  'repeated for each `pod`',
  '- Deploys: `deployed`',
  '- Runbook: `https://a.test`',
])('outlines %s', (expected) => {
  expect(outline(loadDashboards([fileOf(everyday('red', 'pod'))])[0])).toContain(expected);
});

describe('what the server rewrites', () => {
  const bars = (yAxisMax, strategy = {}, rest = {}) => {
    const sortOrder = { strategy: { category: {}, ...strategy } };
    const visualization = { verticalBarsMulti: { yAxisMax, sortOrder, ...rest } };
    return build(jsonOf([{ definition: { dynamic: { visualization } } }]));
  };
  const readBack = (bound) =>
    bars(bound, { strategyType: 'category' }, { scaleType: 'SCALE_TYPE_UNSPECIFIED' });
  const isEdited = async (deployed, live, ours) => {
    const { description } = withMark(deployed, { owner: 'shop', root: '.', source: 'a.yaml' });
    return (await liveStateOf({}, { dashboard: { ...live, description } }, ours)).isEdited;
  };

  describe.each([
    [0.1, Math.fround(0.1)],
    [2 ** 30, 1.0737418e9],
    [1e12, Math.fround(1e12)],
  ])('with %d read back as %d', (written, read) => {
    it('is no drift', () => expect(isStoredAs(bars(written), readBack(read))).toBe(true));
    it('is no change', () => expect(changesBetween(readBack(read), bars(written))).toEqual([]));
    it.each([written, 7])('is no conflict for a plan that has %d', async (next) => {
      expect(await isEdited(bars(written), readBack(read), bars(next))).toBe(false);
    });
    it('does not hide an edit', async () => {
      expect(await isEdited(bars(written), readBack(read * 1.001), bars(written))).toBe(true);
    });
  });
});
