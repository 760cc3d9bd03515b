import type { PlanWidget } from '../../plan/format.js';
import { at, own } from '../../util/json.js';
import { Unconvertible, type Notes } from '../grades.js';
import type { Panel } from '../model.js';
import { sharing } from '../panels/lines.js';
import { calculationOf } from '../panels/reducers.js';
import { bandsOf, stepsOf } from '../thresholds.js';
import { numberFormat } from '../units.js';
import type { Search } from './searches.js';

const TYPES: Record<string, PlanWidget['type']> = {
  timeseries: 'lineChart',
  stat: 'gauge',
  gauge: 'gauge',
  bargauge: 'horizontalBarChart',
  barchart: 'barChart',
  piechart: 'pieChart',
  table: 'horizontalBarChart',
  logs: 'dataTable',
};

export function searchWidgets(panel: Panel, searches: Search[], notes: Notes): PlanWidget[] {
  const type = own(TYPES, panel.type);
  if (!type) throw new Unconvertible(`Coralogix has no widget like ${panel.writtenType} for logs.`);
  const format = numberFormat(panel.fieldConfig, notes);
  if (panel.overrides.some(({ properties }) => properties.unit))
    notes.lossy('Some series or columns had their own unit, which is left out.');
  const isOverTime = searches.every((search) => search.isOverTime);
  if (isOverTime && (type === 'lineChart' || type === 'barChart')) {
    if (searches.some(({ aggregate }) => !aggregate || aggregate.startsWith('sum')))
      notes.lossy(
        "Each value is a total for one step, and Coralogix's steps may have another length.",
      );
    const queries = searches.map(({ listsRows, isOverTime, ...query }) => ({
      ...query,
      ...format,
    }));
    const stack = at(panel.fieldConfig['custom.stacking'], 'mode') === 'normal' || undefined;
    return [{ type: 'lineChart', ...sharing(queries), stack }];
  }
  return searches.map(({ name, listsRows, isOverTime, ...query }) => {
    const heading = searches.length > 1 ? { title: name } : {};
    if (listsRows) return { ...heading, type: 'dataTable', ...query };
    if (isOverTime) {
      notes.lossy(
        `It is computed over the whole range, where Grafana took the ${calculationOf(panel)} of the steps.`,
      );
    }
    if (query.groupBy && type !== 'gauge' && type !== 'lineChart' && type !== 'dataTable') {
      if (panel.type === 'table') notes.lossy('Its groups are bars, and not the rows of a table.');
      return { ...heading, type, ...query, ...format };
    }
    const thresholds = bandsOf(stepsOf(panel.fieldConfig, notes));
    return { ...heading, type: 'gauge', ...query, ...format, thresholds };
  });
}
