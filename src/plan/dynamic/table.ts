import { toObservationField } from '../../dashboard/fields.js';
import type { Located } from '../../dashboard/layout.js';
import type { WidgetsDynamic } from '../../dashboard/model.js';
import { datasetOf } from '../../dataprime/ast.js';
import { parseKeypath, type Keypath } from '../../dataprime/keypath.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { columnsIn, hasFormat, type WrittenColumn } from '../columns.js';
import type { PlanContext } from '../context.js';
import { traced } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { outputOf, PROMQL_VALUE, type OutputColumn } from '../output.js';
import { CHART_KEYS, type WidgetCompiler } from '../widgets/compiler.js';
import { DEFINITION_KEYS, visualizing, type Source } from './definition.js';
import { columnField, luceneValueName, nameOf, requireColumn } from './fields.js';
import { ruleOf, type TableColumn } from './table-rules.js';

/** `$d` alone is the whole body of a row. */
const RAW_COLUMNS = {
  logs: ['$m.timestamp', '$m.severity', '$d'],
  spans: ['$m.timestamp', '$l.serviceName', '$l.operationName', '$m.duration'],
};

export const table: WidgetCompiler<WidgetsDynamic> = {
  keys: [
    ...CHART_KEYS.filter((key) => key !== 'legend'),
    ...DEFINITION_KEYS,
    'columns',
    'thresholds',
    'limit',
  ],
  namesSeries: false,
  compile: visualizing(({ widget, identity, context }, source) => {
    const listsRows = source.query.groups.length === 0 && widget.node.aggregate === undefined;
    const output =
      source.query.language === 'lucene' && !listsRows
        ? luceneOutput(source, context)
        : outputOf(source.query);
    const written = columnsIn(widget) ?? [];
    const columns = (written.length > 0 ? written : inferred(source, output, context)).map(
      (column) => withWidgetFormat(widget, resolved(column, source, output, context), output),
    );
    requireNumberColumn(widget, columns, output, context);
    limitRows(source, context);
    const rules = columns.flatMap((column) => ruleOf(column, identity, context) ?? []);
    const columnWidths = columns.flatMap(({ keypath, format: { width }, pointer }) =>
      width === undefined ? [] : [traced(pointer, { columnName: keypath.keys.join('.'), width })],
    );
    const visual = {
      columns: columns.map(({ keypath, pointer }) => ({
        field: traced(pointer, toObservationField(keypath)),
      })),
      rules: rules.length > 0 ? rules : undefined,
      settings: columnWidths.length > 0 ? { columnWidths } : undefined,
    };
    return { promqlType: 'instant', listsRows, visualization: { table: visual } };
  }),
};

function luceneOutput(source: Source, context: PlanContext): OutputColumn[] {
  const groups = source.query.groups.map(({ node }): OutputColumn => ({
    keys: parseKeypath(node)?.keys ?? [node],
    role: 'group',
    needsAlias: false,
  }));
  return [
    ...groups,
    { keys: [luceneValueName(source, context)], role: 'value', needsAlias: false },
  ];
}

/** Unless it is aggregated, a PromQL result has labels that only the data can tell. */
const hasOpenLabels = ({ node, query }: Source): boolean =>
  query.language === 'promql' && query.columns.length === 0 && node.groupBy === undefined;

/** A table always has columns, because Coralogix ignores the order of a list that matches nothing. */
function inferred(
  source: Source,
  output: OutputColumn[] | undefined,
  context: PlanContext,
): WrittenColumn[] {
  const { node, query } = source;
  const { pointer } = query.text;
  if (hasOpenLabels(source) && query.readable) {
    context.fail(
      pointer,
      'A table needs its columns, and this query does not say which labels it has.',
      'List them in columns, or group the query, as in max by (pod) (...).',
    );
  }
  for (const column of output ?? []) columnField(column, query, context);
  const stages = query.language === 'dataprime' ? parseDataprime(query.text.node).root : undefined;
  const isSpans = (stages ? datasetOf(stages) : node.source) === 'spans';
  const names =
    output?.map((column) => (query.language === 'promql' ? column.keys.join() : nameOf(column))) ??
    RAW_COLUMNS[isSpans ? 'spans' : 'logs'];
  return names.map((name) => ({ name, pointer, format: {} }));
}

function resolved(
  column: WrittenColumn,
  source: Source,
  output: OutputColumn[] | undefined,
  context: PlanContext,
): TableColumn {
  const { name, pointer } = column;
  const keypath = keypathOf(column, source, output, context);
  // A column that is only listed is left blank, which `check` warns of. A format would be lost without a word.
  if (hasFormat(column) && !hasOpenLabels(source) && keypath.keys.length > 0) {
    requireColumn(
      { node: keypath.root === '$d' ? nameOf(keypath) : name, pointer },
      output?.map(nameOf),
      context,
      'key',
    );
  }
  return { ...column, keypath };
}

function keypathOf(
  { name, pointer }: WrittenColumn,
  { query }: Source,
  output: OutputColumn[] | undefined,
  context: PlanContext,
): Keypath {
  if (query.language === 'promql')
    return { root: '$d', keys: [name === '#value' ? PROMQL_VALUE : name] };
  const keypath = parseKeypath(name);
  if (!keypath) context.field({ node: name, pointer });
  const { root = '$d', keys = [name] } = keypath ?? {};
  if (query.language !== 'lucene' || !output) return { root, keys };
  // A Lucene aggregate is `value` here, as in PromQL, and its groups are plain columns.
  const isAggregate = name === PROMQL_VALUE || output.at(-1)?.keys.join() === `${name}_0`;
  return { root: '$d', keys: (isAggregate && output.at(-1)?.keys) || keys };
}

const holdsNumbers = ({ keypath }: TableColumn, output: OutputColumn[] | undefined): boolean =>
  output?.some((column) => column.role === 'value' && nameOf(column) === nameOf(keypath)) ?? false;

/** The widget's own unit, digits and thresholds go to each column of numbers that has none. */
function withWidgetFormat(
  { node }: Located<PlanWidget>,
  column: TableColumn,
  output: OutputColumn[] | undefined,
): TableColumn {
  if (!holdsNumbers(column, output)) return column;
  const { format } = column;
  const { unit, customUnit } = (format.unit ?? format.customUnit) ? format : node;
  return {
    ...column,
    format: { decimals: node.decimals, thresholds: node.thresholds, ...format, unit, customUnit },
  };
}

function requireNumberColumn(
  { node, pointer }: Located<PlanWidget>,
  columns: TableColumn[],
  output: OutputColumn[] | undefined,
  context: PlanContext,
): void {
  const key = (['unit', 'customUnit', 'decimals', 'thresholds'] as const).find(
    (each) => node[each] !== undefined,
  );
  if (!key || columns.some((column) => holdsNumbers(column, output))) return;
  context.fail(
    `${pointer}/${key}`,
    `No column is known to hold numbers, so "${key}" would do nothing.`,
    'Put it under a column, in columns.',
    'key',
  );
}

/** The dynamic table has no page size, so the query takes the limit. */
function limitRows({ node: { limit }, pointer, query }: Source, context: PlanContext): void {
  if (limit === undefined) return;
  if (query.language === 'dataprime') {
    query.text = { ...query.text, node: `${query.text.node.trimEnd()}\n| limit ${limit}` };
    return;
  }
  const help =
    query.language === 'promql' ? `Write topk(${limit}, ...) in the query` : 'Use DataPrime';
  context.fail(
    `${pointer}/limit`,
    'Coralogix has no limit for the rows of this table.',
    `${help}, or use type: dataTable.`,
    'key',
  );
}
