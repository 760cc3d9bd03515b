import type { DataTable } from '../../dashboard/model.js';
import type { Answer } from '../../viewer/answer.js';
import { classicCells, type Cells } from '../../viewer/cells.js';
import type { Table } from '../view.js';
import { cssColor } from './colors.js';

const MOST_ROWS = 100;

export const tableOf = (look: DataTable, answers: Answer[], notes: string[]): Table =>
  tableFrom(classicCells(look, answers), notes);

/** `standsIn` says why a widget that is no table is shown as one. */
export function tableFrom({ columns, rows }: Cells, notes: string[], standsIn?: string): Table {
  if (standsIn) notes.push(standsIn);
  if (rows.length > MOST_ROWS) notes.push(`Showing ${MOST_ROWS} of ${rows.length} rows.`);
  const shown = rows
    .slice(0, MOST_ROWS)
    .map((row) =>
      row.map(({ text, color, links }) => ({ text, links, color: color && cssColor(color) })),
    );
  return { kind: 'table', columns, rows: shown, standsIn };
}
