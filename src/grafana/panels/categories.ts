import type { PlanWidget } from '../../plan/format.js';
import { quoted } from '../../promql/strings.js';
import type { Query } from '../promql/queries.js';
import { mappingsOf, rangeOf } from '../thresholds.js';
import { valueFormat } from '../units.js';
import { legendLabels, nameOf, type Converter, type PanelInput } from './converter.js';
import { lines } from './lines.js';
import { reducerOf } from './reducers.js';
import { stat } from './stat.js';

// Bars and slices stand for groups, and those that share a name are added up.

const TAG = 'series';

export const pie: Converter = (input) => [{ type: 'pieChart', ...grouped(input) }];

/** A gauge shows each series whatever its labels, so it takes what bars cannot show exactly. */
export const barGauge: Converter = (input) => {
  const { queries } = input;
  const [{ labels, config }] = queries;
  const isAlike = (query: Query): boolean =>
    !query.labels.open &&
    query.isInstant === queries[0].isInstant &&
    query.config.unit === config.unit;
  const { values, ranges } = mappingsOf(config, input.notes);
  const hasGroups = queries.length > 1 || labels.named.length > 0;
  if (!hasGroups || !queries.every(isAlike) || values.length + ranges.length > 0)
    return stat(input);
  return [{ type: 'horizontalBarChart', ...grouped(input), max: rangeOf(config).max }];
};

export const barChart: Converter = (input) => {
  const { panel, queries } = input;
  if (queries.some(({ isInstant, format }) => !isInstant && format !== 'table'))
    return lines(input);
  if (panel.options.stacking === 'percent')
    input.notes.lossy('Grafana filled each bar to 100%, and here it shows the numbers.');
  const options = { ...panel.options, reduceOptions: { values: true } };
  const type = panel.options.orientation === 'horizontal' ? 'horizontalBarChart' : 'barChart';
  const chart = grouped({ ...input, panel: { ...panel, options } });
  return [{ type, ...chart }];
};

function grouped(input: PanelInput): PlanWidget {
  const { queries, notes } = input;
  const [first] = queries;
  const reducers = queries.map((query) => reducerOf(query, input));
  const reduce = reducers.find(Boolean);
  if (new Set(reducers).size > 1)
    notes.lossy('Its instant queries run over the range here, like its other queries.');
  if (queries.some(({ config }) => config.unit !== first.config.unit))
    notes.lossy("Its queries had different units, and here they all have the first one's.");
  const { values, ranges } = mappingsOf(first.config, notes);
  if (values.length + ranges.length > 0)
    notes.lossy('This chart cannot map values to text, so it shows the numbers.');

  const labels = [...new Set(queries.flatMap((query) => groupsOf(query, input)))];
  const format = { reduce, ...valueFormat(first.config, notes) };
  if (queries.length > 1 || labels.length === 0)
    return { promql: tagged(queries, labels), groupBy: [tagFor(labels), ...labels], ...format };
  const namesEveryGroup = labels.every((label) => legendLabels(first).includes(label));
  return {
    promql: first.promql,
    groupBy: first.labels.open ? labels : undefined,
    legend: namesEveryGroup ? first.legend : undefined,
    ...format,
  };
}

function groupsOf(query: Query, { notes }: PanelInput): string[] {
  if (!query.labels.open) return query.labels.named;
  const labels = [...new Set([...query.labels.named, ...legendLabels(query)])];
  const same = labels.length > 0 ? `have the same ${labels.join(', ')}` : 'come from one query';
  notes.lossy(`Series that ${same} are added up, where Grafana showed each.`);
  return labels;
}

const tagFor = (labels: string[]): string => (labels.includes(TAG) ? `${TAG}_name` : TAG);

/** These charts take one query, so each of Grafana's is marked with its name and joined to the rest. */
function tagged(queries: Query[], labels: string[]): string {
  const names = queries.map(nameOf);
  return queries
    .map((query, index) => {
      const name =
        names.indexOf(nameOf(query)) < index ? `${nameOf(query)} (${index + 1})` : nameOf(query);
      // In the replacement, $ would refer to a group.
      const tag = quoted(name.replace(/\$\{(\w+)\}/g, '$1').replaceAll('$', '$$$$'));
      const operand = query.promql.includes('#') ? `${query.promql}\n` : query.promql;
      const vector = query.isScalar ? `vector(${operand})` : operand;
      return `label_replace(${vector}, "${tagFor(labels)}", ${tag}, "", "")`;
    })
    .join('\nor ');
}
