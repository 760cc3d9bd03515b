import type { ResultRow } from '../../coralogix/dataprime.js';
import type { DataTable } from '../../dashboard/model.js';
import { severityName } from '../../dataprime/ast.js';
import { isObject, own } from '../../util/json.js';
import type { Answer } from '../../viewer/answer.js';
import { keypathOf } from '../../viewer/fields.js';
import { isNumber, leavesOf, secondsOf, textOf } from '../../viewer/series.js';
import type { Table } from '../view.js';
import { valueOf } from './scale.js';

const VALUE = '#value';
const MOST_ROWS = 100;

type Role = Table['columns'][number]['role'];

export function tableOf(look: DataTable, answers: Answer[], notes: string[]): Table {
  const rows = answers.flatMap(rowsOf);
  const wanted = (look.columns ?? [])
    .flatMap(({ field }) => field || [])
    .filter((name) => name === VALUE || !name.startsWith('#'));
  // A grouped Lucene table names its columns by ids that the rows do not carry.
  const isGrouped = answers.some(({ body }) => body.grouping?.aggregations?.length);
  const names = wanted.length > 0 && !isGrouped ? wanted : columnsIn(rows);
  const cells = sorted(rows, look)
    .slice(0, MOST_ROWS)
    .map((row) => names.map((name) => cellOf(row, name)));
  if (rows.length > MOST_ROWS) notes.push(`Showing ${MOST_ROWS} of ${rows.length} rows.`);
  const columns = names.map((name, index) => ({
    name: name === VALUE ? 'value' : keypathOf(name)?.keys.join('.') || 'document',
    role: roleOf(
      name,
      cells.map((row) => row[index]),
    ),
  }));
  return {
    kind: 'table',
    columns,
    rows: cells.map((row) => columns.map(({ role }, index) => cellText(row[index], role))),
  };
}

function rowsOf(answer: Answer): ResultRow[] {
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

function columnsIn(rows: ResultRow[]): string[] {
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

function cellOf({ metadata, labels, userData }: ResultRow, column: string): unknown {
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

function sorted(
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

function roleOf(column: string, cells: unknown[]): Role {
  const present = cells.filter((cell) => cell !== undefined && cell !== null);
  if (present.length === 0) return 'text';
  if (present.every((cell) => secondsOf(cell) !== undefined)) return 'time';
  if (
    keypathOf(column)?.keys.at(-1) === 'severity' &&
    (column.startsWith('$m') || !present.some(isNumber))
  )
    return 'severity';
  return present.every(isNumber) ? 'number' : 'text';
}

function cellText(cell: unknown, role: Role): string {
  if (cell === undefined || cell === null) return '';
  if (role === 'time') return new Date(Math.round((secondsOf(cell) ?? 0) * 1000)).toISOString();
  if (role === 'severity') return severityName(textOf(cell));
  if (typeof cell !== 'number') return textOf(cell);
  return String(Math.abs(cell) < 1 ? Number(cell.toPrecision(3)) : Number(cell.toFixed(3)));
}
