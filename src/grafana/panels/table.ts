import type { PlanColumn, PlanWidget } from '../../plan/format.js';
import { asObject, at, own, stringsIn } from '../../util/json.js';
import type { FieldConfig, Transformation } from '../model.js';
import { configFor, reachOf, type Field } from '../overrides.js';
import type { Query } from '../promql/queries.js';
import { isOn, listIn, numberIn, textIn } from '../read/values.js';
import { bandsOf, mappingsOf, stepsOf } from '../thresholds.js';
import { noteTransformations } from '../transformations.js';
import { numberFormat } from '../units.js';
import { respellText } from '../variables/text.js';
import { legendLabels, nameOf, type Converter, type PanelInput } from './converter.js';
import { DYNAMIC } from './stat.js';

/** A label, or the number. */
interface Column {
  label?: string;
  /** Its names in Grafana: the present one first, and then the earlier ones. */
  names: string[];
}

const APPLIED = new Set(['organize', 'filterFieldsByName']);

export const table: Converter = (input) => {
  const { panel, queries, notes } = input;
  noteTransformations(
    panel.transformations.filter(({ id }) => !APPLIED.has(id)),
    notes,
  );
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

/** If only the data can tell a query's labels, they are those that the panel mentions. */
function labelsOf(query: Query, { panel, queries }: PanelInput): string[] {
  if (!query.labels.open) return query.labels.named;
  const joined = queries.flatMap(({ labels }) => (labels.open ? [] : labels.named));
  // Of joined queries, one usually brings the labels and the others a number each.
  if (joined.length > 0 && query !== queries[0] && !/_info\b/.test(query.promql))
    return [...new Set(joined)];
  const renamed = panel.transformations.flatMap(({ options }) =>
    Object.values(asObject(options.renameByName) ?? {}),
  );
  const mentioned = [
    ...panel.transformations.flatMap(({ options }) => [
      ...stringsIn(at(options, 'include', 'names')),
      ...Object.keys(asObject(options.indexByName) ?? {}),
      ...Object.keys(asObject(options.renameByName) ?? {}),
      ...Object.keys(asObject(options.excludeByName) ?? {}),
      textIn(options.byField) ?? '',
    ]),
    ...panel.overrides.flatMap(({ matcher: { id, options } }) =>
      id === 'byName' && !renamed.includes(options ?? '') ? (textIn(options) ?? '') : [],
    ),
  ];
  const labels = mentioned.filter((name) => /^(?!Time$|Value$|__)[a-zA-Z_]\w*$/.test(name));
  const known = [...new Set([...query.labels.named, ...legendLabels(query), ...labels])];
  // Every scraped series has this label, and rows without any could not be told apart.
  return known.length > 0 ? known : ['instance'];
}

const fieldOf = ({ label, names }: Column, { refId }: Query): Field => ({
  refId,
  names,
  type: label ? 'string' : 'number',
});

const listsColumns = ({ id, options }: Transformation): boolean =>
  id === 'filterFieldsByName' &&
  stringsIn(at(options, 'include', 'names')).length > 0 &&
  !at(options, 'include', 'pattern');

function transformed(columns: Column[], { id, options }: Transformation): Column[] {
  const setting = (key: string, { names: [name = ''] }: Column): ReturnType<typeof at> =>
    own(asObject(options[key]), name);
  if (id === 'filterFieldsByName') {
    const isIn = (key: string, { names: [name = ''] }: Column): boolean | undefined => {
      const [listed, pattern] = [stringsIn(at(options, key, 'names')), at(options, key, 'pattern')];
      if (listed.length === 0 && !pattern) return undefined;
      const field: Field = { names: [name], type: 'string' };
      return (
        listed.includes(name) ||
        (!!pattern && reachOf({ id: 'byRegexp', options: pattern }, field) !== 'none')
      );
    };
    return columns.filter(
      (column) => isIn('include', column) !== false && !isIn('exclude', column),
    );
  }
  if (id !== 'organize') return columns;
  const place = (column: Column): number => numberIn(setting('indexByName', column)) ?? 1e6;
  const hasIncludes = Object.keys(asObject(options.includeByName) ?? {}).length > 0;
  return columns
    .filter((column) => !setting('excludeByName', column))
    .filter((column) => !hasIncludes || setting('includeByName', column))
    .sort((a, b) => place(a) - place(b))
    .map((column) => {
      const name = textIn(setting('renameByName', column));
      return name ? { ...column, names: [name, ...column.names] } : column;
    });
}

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
