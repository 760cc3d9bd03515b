import type { ResultRow } from '../coralogix/dataprime.js';
import type { DataTable } from '../dashboard/model.js';
import { isObject, own } from '../util/json.js';
import type { Answer } from './answer.js';
import { keypathOf } from './fields.js';
import { isNumber, leavesOf, textOf } from './series.js';
import { valueOf } from './values.js';

// An answer as the rows and cells of a table.

/** The column of a PromQL series' number. */
export const VALUE = '#value';

export function rowsOf(answer: Answer): ResultRow[] {
  if (answer.site.language !== 'promql') return answer.rows;
  return answer.series.map((series) => ({
    metadata: {},
    labels: {},
    userData: {
      ...(series.measure && { __name__: series.measure }),
      ...series.labels,
      [VALUE]: valueOf(series, answer),
    },
  }));
}

export function columnsIn(rows: ResultRow[]): string[] {
  if (rows.some(({ metadata }) => metadata.timestamp)) {
    return [
      '$m.timestamp',
      ...(rows.some(({ metadata }) => metadata.severity) ? ['$m.severity'] : []),
      '$d',
    ];
  }
  return [
    ...new Set(rows.flatMap(({ userData }) => leavesOf(userData).map(([name]) => name || '$d'))),
  ];
}

export function cellOf({ metadata, labels, userData }: ResultRow, column: string): unknown {
  const { root = '$d', keys = [] } = keypathOf(column) ?? {};
  const inData = (): unknown =>
    keys.reduce((value, key) => (isObject(value) ? own(value, key) : undefined), userData) ??
    leavesOf(userData).find(([name]) => name === keys.join('.'))?.[1];
  if (root === '$d') return inData();
  const wanted = keys.join('.').toLowerCase();
  // After `choose` or `groupby`, a label is a field of the row like any other.
  return (
    Object.entries(root === '$m' ? metadata : labels).find(
      ([key]) => key.toLowerCase() === wanted,
    )?.[1] ?? inData()
  );
}

export function sortedRows(
  rows: ResultRow[],
  { orderBy: { field, orderDirection } = {} }: DataTable,
): ResultRow[] {
  const sign =
    orderDirection === 'ORDER_DIRECTION_ASC'
      ? 1
      : orderDirection === 'ORDER_DIRECTION_DESC'
        ? -1
        : 0;
  if (!field || sign === 0) return rows;
  return rows.toSorted((first, second) => {
    const [a, b] = [cellOf(first, field), cellOf(second, field)];
    return (
      sign *
      (isNumber(a) && isNumber(b) ? Number(a) - Number(b) : textOf(a).localeCompare(textOf(b)))
    );
  });
}
