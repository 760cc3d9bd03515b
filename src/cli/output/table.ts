import { stringifyExactJson } from '../../util/exact-json.js';
import { oneLine, type Paint } from './terminal.js';
import { padToWidth, widthOf } from './width.js';

export type TableRow = Record<string, unknown>;

/** From each heading to a row's key, or to a function of the row. */
export type Columns = Record<string, string | ((row: TableRow) => unknown)>;

export function cellText(value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (Array.isArray(value) && value.every((item) => typeof item === 'string'))
    return oneLine(value.join(', '));
  return oneLine(typeof value === 'string' ? value : stringifyExactJson(value));
}

export function tableText(rows: TableRow[], columns: Columns, paint: Paint): string {
  if (rows.length === 0) return '';
  const cells = rows.map((row) =>
    Object.values(columns).map((column) =>
      cellText(typeof column === 'string' ? row[column] : column(row)),
    ),
  );
  const headings = Object.keys(columns).map(oneLine);
  const widths = headings.map((heading, index) =>
    cells.reduce((widest, line) => Math.max(widest, widthOf(line[index] ?? '')), widthOf(heading)),
  );
  const line = (texts: string[]): string =>
    texts
      .map((text, index) => padToWidth(text, widths[index] ?? 0))
      .join('  ')
      .trimEnd();
  return [paint('bold', line(headings)), ...cells.map(line)].join('\n');
}
