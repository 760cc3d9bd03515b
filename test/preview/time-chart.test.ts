import { describe, expect, it } from 'vitest';
import { heightsOf } from '../../src/preview/browser/stacking.js';
import { planOf } from '../support/dashboards.js';
import { picturesOf, viewOf } from '../support/previews.js';

const chartOf = async (rest) => picturesOf(await viewOf(planOf({ type: 'lineChart', ...rest })))[0];

it.each([
  ['sum by (route) (up)', ['(no route)']],
  ['sum by (env) (up{env="prod"}) or sum(up)', ['(no env)', 'prod']],
  ['sum(up)', ['W0']],
])('names the series of %s', async (promql, names) => {
  expect((await chartOf({ promql })).lines.map(({ name }) => name)).toEqual(names);
});

it('names each query that has no data', async () => {
  const queries = [
    { name: 'High', promql: 'up > 5' },
    { name: 'Low', promql: 'up < 0' },
  ];
  const { reasons } = await chartOf({ queries });
  expect(reasons.map(({ message }) => message.split(':')[0])).toEqual(['High', 'Low']);
});

describe('stacking', () => {
  const line = (values, foreign = []) => ({ values, foreign });
  const lines = [line([1, null, 0]), line([3, null, 2])];
  const lowest = (chart, all = lines) => heightsOf({ style: 'lines', ...chart }, all)[0];
  const highest = (chart, all = lines) => heightsOf({ style: 'lines', ...chart }, all)[1];

  it('adds up, and keeps a gap where nothing was measured', () =>
    expect(highest({ stacking: 'absolute' })).toEqual([4, null, 2]));

  it('gives shares', () => expect(lowest({ stacking: 'relative' })).toEqual([0.25, null, 0]));

  it('leaves out what a log scale cannot show', () =>
    expect(lowest({ stacking: 'absolute', logarithmic: true })).toEqual([1, null, null]));

  it('does not dip between the points of queries with different steps', () => {
    const uneven = [line([5, null, 5], [1]), line([1, 1, 1])];
    expect(highest({ stacking: 'absolute' }, uneven)).toEqual([6, 6, 6]);
  });
});
