import type { Located } from '../../dashboard/layout.js';
import type { DataTable } from '../../dashboard/model.js';
import { childPointer, type Pointer } from '../../util/pointer.js';
import { DATA_MODES, listAt } from '../context.js';
import { mergePatch, traced } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { columnName, queryArm } from '../query.js';
import { templateOf } from '../templates.js';
import { QUERY_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { INSTANT } from './parts.js';

export const dataTable: WidgetCompiler<DataTable> = {
  keys: [...QUERY_KEYS, 'columns'],
  namesSeries: false,
  compile: withOneQuery((widget, query, context) => {
    const { node, pointer } = widget;
    const inferred = query.columns.map((name) => ({ node: name, pointer: query.text.pointer }));
    const columns: Column[] =
      node.columns === undefined ? inferred : columnsAt(node.columns, `${pointer}/columns`);
    return mergePatch<DataTable>(templateOf('dataTable'), {
      query: queryArm(widget, query, context, {
        metrics: INSTANT,
        dataprime: {},
        logs: ({ luceneQuery }) => ({ luceneQuery }),
      }),
      columns: columns.map((column) =>
        traced(column.pointer, {
          field: columnName(query.language, column.node),
          width: column.width,
        }),
      ),
      dataModeType: DATA_MODES[node.tier ?? context.tier],
    });
  }),
};

type Column = Located<string> & { width?: number };

function columnsAt(columns: NonNullable<PlanWidget['columns']>, pointer: Pointer): Column[] {
  if (typeof columns === 'string' || Array.isArray(columns)) return listAt(columns, pointer);
  return Object.entries(columns).map(([name, width]) => ({
    node: name,
    pointer: childPointer(pointer, name),
    width: width === 'auto' ? undefined : width,
  }));
}
