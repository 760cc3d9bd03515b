import type { PlanWidget } from '../../plan/format.js';
import { at } from '../../util/json.js';
import { Unconvertible } from '../grades.js';
import type { Query } from '../promql/queries.js';
import { textIn } from '../read/values.js';
import {
  bandsOf,
  mappingsOf,
  rangeOf,
  stepsOf,
  valueMappings,
  withRanges,
  type Step,
} from '../thresholds.js';
import { valueFormat } from '../units.js';
import { legendLabels, widgetEach, type Converter, type PanelInput } from './converter.js';
import { fieldsOf, reducerOf } from './reducers.js';

export const DYNAMIC = 'It needs a dynamic widget, and how Coralogix draws those is not confirmed.';

export const stat: Converter = (input) =>
  widgetEach(input.queries, (query) => labelTable(query, input) ?? gaugeOf(query, input));

function gaugeOf(query: Query, input: PanelInput): PlanWidget {
  const { panel, notes } = input;
  const { promql, config } = query;
  const reduce = reducerOf(query, input);
  const steps = colorsOf(query, input);
  const mappings = mappingsOf(config, notes);
  const gauge: PlanWidget = { type: 'gauge', promql, ...valueFormat(config, notes) };

  const onlyValues = mappings.values.length > 0 && mappings.ranges.length === 0;
  if (onlyValues && (reduce ?? 'last') === 'last') {
    notes.unconfirmed(DYNAMIC);
    if (reduce)
      notes.lossy(
        'With mappings it shows the present value, so a series that has stopped shows nothing.',
      );
    return { ...gauge, mappings: valueMappings(mappings, steps) };
  }
  const asRanges = mappings.values.flatMap(({ value, ...result }) =>
    Number.isFinite(Number(value)) ? [{ from: Number(value), to: Number(value), ...result }] : [],
  );
  const ranges = [...asRanges, ...mappings.ranges];
  if (ranges.length > 0)
    notes.lossy('Its value mappings are labels on thresholds, so the number is shown too.');
  const bands = ranges.length > 0 ? withRanges(steps, ranges) : steps;
  const hasArc = panel.type !== 'stat';
  const { min, max } = hasArc ? rangeOf(config) : {};
  const isShare = gauge.unit === 'percent' || gauge.unit === 'ratio';
  return {
    ...gauge,
    reduce,
    min: min === 0 ? undefined : min,
    max,
    showNames: (query.labels.open && legendLabels(query).length > 0) || undefined,
    arc: !hasArc && isShare ? false : undefined,
    thresholds: bandsOf(bands, min),
  };
}

/** Most panels carry Grafana's default step at 80, which shows only if they colour by thresholds. */
function colorsOf({ config }: Query, { panel, notes }: PanelInput): Step[] {
  const mode = textIn(at(config.color, 'mode')) ?? 'thresholds';
  const isColored = mode === 'thresholds' && panel.options.colorMode !== 'none';
  return isColored ? stepsOf(config, notes) : [];
}

/** A panel that shows a label, such as a version, would show 1 as a gauge. */
function labelTable(query: Query, { panel, notes }: PanelInput): PlanWidget | undefined {
  const field = /^(?:\/\^?)?([a-zA-Z_]\w*)(?:\$?\/)?$/.exec(fieldsOf(panel) ?? '')?.[1];
  if (field === 'Time') throw new Unconvertible('It shows the time of a sample, not its value.');
  const isLabel = field && (query.format === 'table' || panel.transformations.length > 0);
  const showsName = panel.options.textMode === 'name';
  const named = legendLabels(query).length > 0 ? legendLabels(query) : query.labels.named;
  const columns = isLabel ? [field] : showsName ? named : [];
  if (columns.length === 0) {
    if (showsName) notes.lossy("Grafana showed the series' name, and here it shows its number.");
    return undefined;
  }
  notes.lossy('It shows a label and not a number, so it is a table of that label.');
  return { type: 'dataTable', promql: query.promql, columns };
}

export const hexagons: Converter = (input) => {
  input.notes.lossy("The plugin's own thresholds, units and composites are left out.");
  return widgetEach(input.queries, ({ promql, config, isInstant }) => ({
    type: 'hexagon',
    promql,
    reduce: isInstant ? undefined : 'last',
    ...valueFormat(config, input.notes),
  }));
};
