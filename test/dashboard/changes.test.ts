import { describe, expect, it } from 'vitest';
import { changesBetween } from '../../src/dashboard/changes.js';
import { withServerDefaults } from '../../src/dashboard/server-defaults.js';
import { EXAMPLE } from '../support/cx.js';
import { build, planOf } from '../support/dashboards.js';

const gauge = (title, rest = {}) => ({ title, type: 'gauge', promql: 'sum(up)', ...rest });

describe('changes', () => {
  const summaries = (before, after) =>
    changesBetween(withServerDefaults(build(before)), build(after)).map(({ summary }) => summary);
  const two = (first, second) => ({
    ...planOf([]),
    sections: [
      { name: 'One', widgets: first },
      { name: 'Two', widgets: second },
    ],
  });

  it.each([
    [EXAMPLE, EXAMPLE, []],
    [
      planOf(gauge('A')),
      planOf(gauge('A', { promql: 'max(up)', unit: 'seconds' }), { time: '1h' }),
      ['Dashboard: time range changed', 'A: query changed', 'A: unit changed'],
    ],
    [
      planOf([gauge('A'), gauge('B'), gauge('C')]),
      planOf([gauge('B'), gauge('C'), gauge('A')]),
      ['A: moved'],
    ],
    [
      two([gauge('A'), gauge('B')], [gauge('C')]),
      two([gauge('N'), gauge('B')], [gauge('A')]),
      ['N: added', 'A: moved', 'C: removed'],
    ],
    [
      planOf(gauge('A')),
      planOf(gauge('A', { raw: { definition: { gauge: { showMinMax: false, min: null } } } })),
      ['A: showMinMax changed', 'A: min changed'],
    ],
    [
      two([gauge('Up')], [gauge('Up')]),
      { ...two([gauge('Up')], [gauge('Up', { unit: 'seconds' })]), refresh: '2m' },
      ['Dashboard: refresh changed', 'Up (Two): unit changed'],
    ],
    [
      planOf([], { variables: { v: { values: ['a'], multi: true } } }),
      planOf([], {
        variables: {
          v: {
            values: ['a'],
            multi: true,
            default: [],
            raw: { value: { multiString: { list: { values: [] } } } },
          },
        },
      }),
      ['Variable v: multiString list changed', 'Variable v: multiString all changed'],
    ],
  ])('speak of widgets (%#)', (before, after, expected) => {
    expect(summaries(before, after)).toEqual(expected);
  });

  it('show a query that came or went by its text', () => {
    const chart = (...queries) =>
      build(planOf({ title: 'L', queries: queries.map((promql) => ({ promql })) }));
    expect(changesBetween(chart('sum(up)', 'max(up)'), chart('sum(up)'))).toMatchObject([
      { summary: 'L: query changed', before: 'max(up)' },
    ]);
  });
});
