import type { PlanColumn, PlanWidget } from '../../plan/format.js';
import { at, stringsIn } from '../../util/json.js';
import type { FieldConfig } from '../model.js';
import { configFor, type Field } from '../overrides.js';
import type { Query } from '../promql/queries.js';
import { isOn, listIn, textIn } from '../read/values.js';
import { bandsOf, mappingsOf, stepsOf } from '../thresholds.js';
import { noteTransformations } from '../transformations.js';
import { numberFormat } from '../units.js';
import { respellText } from '../variables/text.js';
import { labelsOf, listsColumns, transformed, type Column } from './columns.js';
import { nameOf, type Converter, type PanelInput } from './converter.js';
import { DYNAMIC } from './stat.js';

const APPLIED = new Set(['organize', 'filterFieldsByName']);

export const table: Converter = (input) => {
  const { panel, queries, notes } = input;
  noteTransformations(
    panel.transformations.filter(({ id }) => !APPLIED.has(id)),
    notes,
  );
  if (
    isOn(at(panel.options, 'footer', 'show')) ||
    stringsIn(at(panel.fieldConfig['custom.footer'], 'reducers')).length > 0
  )
    notes.lossy('Its footer of totals is left out.');
  if (queries.length > 1)
    notes.lossy('Coralogix cannot join queries into one table, so each has a table of its own.');
  return queries.map((query) => tableOf(query, input));
};

function tableOf(query: Query, input: PanelInput): PlanWidget {
  const { panel, queries, notes } = input;
  const { promql, labels } = query;
  if (!query.isInstant)
    notes.lossy(
      'Grafana listed every point of the range, and here each series has its present value.',
    );
  else if (query.format !== 'table')
    notes.lossy('Grafana showed one series at a time, and here each series is a row.');

  const valueName = queries.length > 1 ? `Value #${query.refId}` : 'Value';
  const written: Column[] = [
    ...labelsOf(query, input).map((label) => ({ label, names: [label] })),
    { names: [query.format === 'table' ? valueName : nameOf(query), `Value #${query.refId}`] },
  ];
  const columns = panel.transformations
    .reduce(transformed, written)
    .map((column) => ({ ...column, config: configFor(panel, fieldOf(column, query), notes) }))
    .filter(
      ({ config }) => !isOn(config['custom.hidden']) && !at(config['custom.hideFrom'], 'viz'),
    );
  const formats = columns.map((column) => formatOf(column, input));
  const valueTitle = formats[columns.findIndex(({ label }) => !label)]?.title;
  const heading = queries.length > 1 ? { title: valueTitle ?? nameOf(query) } : {};

  const isWhole = columns.length === written.length;
  const isPlain = formats.every((format) =>
    Object.values(format).every((each) => each === undefined),
  );
  if (labels.open && !(isPlain && isWhole) && !panel.transformations.some(listsColumns))
    notes.lossy('It has a column only for each label that the panel names.');
  if (isPlain) {
    const names = columns.map(({ label }) => label ?? '#value');
    const isInferred = isWhole && !panel.transformations.some(listsColumns);
    return {
      ...heading,
      type: 'dataTable',
      promql,
      columns: isInferred ? undefined : names,
      sort: sortOf(columns, input),
    };
  }
  notes.unconfirmed(DYNAMIC);
  const entries = columns.map(
    ({ label }, index) => [label ?? 'value', formats[index] ?? {}] as const,
  );
  return { ...heading, type: 'table', promql, columns: Object.fromEntries(entries) };
}

const fieldOf = ({ label, names }: Column, { refId }: Query): Field => ({
  refId,
  names,
  type: label ? 'string' : 'number',
});

function formatOf(
  { label, names, config }: Column & { config: FieldConfig },
  input: PanelInput,
): PlanColumn {
  const { notes } = input;
  const name = textIn(config.displayName) ?? names[0] ?? '';
  const isOwnName = label ? name === label : /^Value( #\w+)?$/.test(name);
  const { values, ranges } = mappingsOf(config, notes);
  if (ranges.length > 0) notes.lossy('A table cannot map ranges to text, so it shows the numbers.');
  const texts = values.flatMap(({ value, text }) => (text ? [[value, text] as const] : []));
  const cell = textIn(at(config['custom.cellOptions'], 'type') ?? config['custom.displayMode']);
  const isColored = !label && cell !== undefined && /color|gauge|gradient/.test(cell);
  return {
    title: isOwnName ? undefined : respellText(name, input).trim() || undefined,
    ...(!label && numberFormat(config, notes)),
    thresholds: isColored ? bandsOf(stepsOf(config, notes)) : undefined,
    mappings: texts.length > 0 ? Object.fromEntries(texts) : undefined,
  };
}

function sortOf(columns: Column[], { panel }: PanelInput): PlanWidget['sort'] {
  const sorting = panel.transformations.findLast(({ id }) => id === 'sortBy');
  const [order] = [...listIn(panel.options.sortBy), ...listIn(sorting?.options.sort)];
  const name = textIn(order?.displayName ?? order?.field) ?? '';
  const column = columns.find(({ names }) => names.includes(name));
  return column && { [column.label ?? 'value']: isOn(order?.desc) ? 'desc' : 'asc' };
}
