import { expect, it } from 'vitest';
import { build, planOf } from '../support/dashboards.js';

it('build infers groups, columns and series names from DataPrime', () => {
  const dataprime =
    'source logs | groupby $m.timestamp / 1h as hour, $l.subsystemname, a.b aggregate count() as n | create share from n / 2 | remove n';
  const [pie, table, line] = ['pieChart', 'dataTable', 'lineChart'].map(
    (type) =>
      build(planOf({ type, dataprime })).layout.sections[0].rows[0].widgets[0].definition[type],
  );
  expect(pie.query.dataprime.groupNames).toEqual(['subsystemname', 'a.b']);
  expect(table.columns.map(({ field }) => field)).toEqual([
    '$d.hour',
    '$d.subsystemname',
    '$d.a.b',
    '$d.share',
  ]);
  expect(line.queryDefinitions[0].seriesNameTemplate).toBe('{{subsystemname}} {{a.b}}');
});
