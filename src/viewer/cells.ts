import type { DataTable } from '../dashboard/model.js';
import { severityName } from '../dataprime/ast.js';
import type { Answer } from './answer.js';
import { keypathOf } from './fields.js';
import { isNumber, secondsOf, textOf } from './series.js';
import { cellOf, columnsIn, rowsOf, sortedRows, VALUE } from './table.js';

/** What a classic or dynamic table shows. */
export interface Cells {
  columns: Heading[];
  rows: Cell[][];
}

export interface Heading {
  name: string;
  role: 'text' | 'number' | 'time' | 'severity';
  /** In pixels. */
  width?: number;
  align?: 'left' | 'center' | 'right';
}

export interface Cell {
  value: unknown;
  text: string;
  color?: string;
  /** Only http and https. */
  links?: { name: string; url: string }[];
}

export function classicCells(look: DataTable, answers: Answer[]): Cells {
  const rows = answers.flatMap(rowsOf);
  const wanted = (look.columns ?? [])
    .flatMap(({ field }) => field || [])
    .filter((name) => name === VALUE || !name.startsWith('#'));
  // A grouped Lucene table names its columns by ids that the rows do not carry.
  const isGrouped = answers.some(({ body }) => body.grouping?.aggregations?.length);
  const names = wanted.length > 0 && !isGrouped ? wanted : columnsIn(rows);
  const values = sortedRows(rows, look).map((row) => names.map((name) => cellOf(row, name)));
  const columns = names.map((name, index) => ({
    name: name === VALUE ? 'value' : keypathOf(name)?.keys.join('.') || 'document',
    role: roleOf(
      name,
      values.map((row) => row[index]),
    ),
    width: look.columns?.find(({ field }) => field === name)?.width,
  }));
  return {
    columns,
    rows: values.map((row) =>
      columns.map(({ role }, index) => ({ value: row[index], text: cellText(row[index], role) })),
    ),
  };
}

export function roleOf(column: string, cells: unknown[]): Heading['role'] {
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

export function cellText(cell: unknown, role: Heading['role']): string {
  if (cell === undefined || cell === null) return '';
  if (role === 'time') return new Date(Math.round((secondsOf(cell) ?? 0) * 1000)).toISOString();
  if (role === 'severity') return severityName(textOf(cell));
  if (typeof cell !== 'number') return textOf(cell);
  return String(Math.abs(cell) < 1 ? Number(cell.toPrecision(3)) : Number(cell.toFixed(3)));
}
