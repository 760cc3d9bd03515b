import type { DataTable } from '../../dashboard/model.js';
import { severityName } from '../../dataprime/ast.js';
import type { Answer } from '../../viewer/answer.js';
import { keypathOf } from '../../viewer/fields.js';
import { isNumber, secondsOf, textOf } from '../../viewer/series.js';
import { cellOf, columnsIn, rowsOf, sortedRows, VALUE } from '../../viewer/table.js';
import type { Table } from '../view.js';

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
  const cells = sortedRows(rows, look)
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
