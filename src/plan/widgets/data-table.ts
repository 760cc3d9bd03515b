import type { Located } from '../../dashboard/layout.js';
import type { DataTable, OrderingField } from '../../dashboard/model.js';
import { childPointer } from '../../util/pointer.js';
import { didYouMean, listOf } from '../../util/words.js';
import { columnsIn, type WrittenColumn } from '../columns.js';
import { DATA_MODES, type PlanContext } from '../context.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch, traced, type Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { columnName, queryArm, type PlannedQuery } from '../query.js';
import { templateOf } from '../templates.js';
import { QUERY_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { INSTANT } from './parts.js';

export const dataTable: WidgetCompiler<DataTable> = {
  keys: [...QUERY_KEYS, 'columns', 'sort', 'limit', ...displayKeysOf('dataTable')],
  namesSeries: false,
  compile: withOneQuery((widget, query, context) => {
    const { node } = widget;
    const inferred = query.columns.map((name): WrittenColumn => ({
      name,
      pointer: query.text.pointer,
      format: {},
    }));
    const columns = columnsIn(widget) ?? inferred;
    return mergePatch<DataTable>(templateOf('dataTable'), {
      query: queryArm(widget, query, context, {
        metrics: INSTANT,
        dataprime: {},
        logs: ({ luceneQuery }) => ({ luceneQuery }),
      }),
      columns: columns.map((column) =>
        traced(column.pointer, {
          field: columnName(query.language, column.name),
          width: column.format.width,
        }),
      ),
      orderBy: orderOf(widget, query, context),
      resultsPerPage: node.limit,
      dataModeType: DATA_MODES[node.tier ?? context.tier],
    });
  }),
};

function orderOf(
  { node: { sort = {} }, pointer }: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
): Draft<OrderingField> | undefined {
  const [first, second] = Object.entries(sort);
  if (!first) return undefined;
  const [column, direction] = first;
  const at = childPointer(`${pointer}/sort`, column);
  if (second)
    context.fail(
      `${pointer}/sort`,
      'A table is sorted by one column.',
      'To sort by several, order the rows in the query.',
    );
  const field =
    query.language === 'promql' && column === 'value'
      ? '#value'
      : columnName(query.language, column);
  const isKnown =
    query.language === 'lucene' || query.columns.length === 0 || query.columns.includes(field);
  if (!isKnown) {
    const help =
      didYouMean(field, query.columns) ?? `Its columns are ${listOf(query.columns, 'and')}.`;
    context.fail(at, `The query has no column "${column}".`, help, 'key');
  }
  return traced(at, {
    field,
    orderDirection: direction === 'asc' ? 'ORDER_DIRECTION_ASC' : 'ORDER_DIRECTION_DESC',
  } as const);
}
