import { at, type JsonObject } from '../../util/json.js';
import type { Row } from '../model.js';
import { isOn, listIn, numberIn, textIn } from './values.js';

/** A row whose panels are not read yet. */
export type WrittenRow = Omit<Row, 'lines'> & { lines: JsonObject[][] };

const OLD_COLUMNS = 12;

/** Old files store the copies that a repeat made. */
const isCopy = ({ repeatPanelId, repeatedByRow, repeatRowId }: JsonObject): boolean =>
  Boolean(repeatPanelId ?? repeatedByRow ?? repeatRowId);

const originalsIn = (holder: JsonObject, key = 'panels'): JsonObject[] =>
  listIn(holder[key]).filter((each) => !isCopy(each));

const gridOf = (panel: JsonObject, key: 'x' | 'y' | 'h'): number | undefined =>
  numberIn(at(panel, 'gridPos', key));

export function rowsIn(dashboard: JsonObject): WrittenRow[] {
  const rows = gridRows(dashboard);
  for (const row of originalsIn(dashboard, 'rows').map(oldRow)) {
    const last = rows.at(-1);
    if (last && last.title === undefined && row.title === undefined) last.lines.push(...row.lines);
    else rows.push(row);
  }
  return rows;
}

function gridRows(dashboard: JsonObject): WrittenRow[] {
  const rows: { row?: JsonObject; panels: JsonObject[] }[] = [{ panels: [] }];
  function addPanelsOf(holder: JsonObject): void {
    for (const panel of inReadingOrder(originalsIn(holder))) {
      if (panel.type !== 'row') rows.at(-1)?.panels.push(panel);
      else {
        rows.push({ row: panel, panels: [] });
        addPanelsOf(panel);
      }
    }
  }
  addPanelsOf(dashboard);
  return rows.map(({ row, panels }) => ({
    ...(row && headingOf(row, isOn(row.collapsed))),
    lines: linesOf(panels),
  }));
}

function inReadingOrder(panels: JsonObject[]): JsonObject[] {
  if (panels.some((panel) => gridOf(panel, 'y') === undefined)) return panels;
  const difference = (a: JsonObject, b: JsonObject, key: 'x' | 'y'): number =>
    (gridOf(a, key) ?? 0) - (gridOf(b, key) ?? 0);
  // A row heads the panels that a generator gave its own y.
  const rank = ({ type }: JsonObject): number => (type === 'row' ? 0 : 1);
  const rowYs = panels.filter(({ type }) => type === 'row').map((row) => gridOf(row, 'y'));
  // Rows at one y were never laid out, so the file's order is all that there is.
  if (new Set(rowYs).size < rowYs.length) return panels;
  return panels.toSorted(
    (a, b) => difference(a, b, 'y') || rank(a) - rank(b) || difference(a, b, 'x'),
  );
}

/** A panel that starts above the foot of a line belongs to it. */
function linesOf(panels: JsonObject[]): JsonObject[][] {
  const lines: JsonObject[][] = [];
  let foot = -Infinity;
  for (const panel of panels) {
    const top = gridOf(panel, 'y') ?? 0;
    if (top >= foot) lines.push([]);
    lines.at(-1)?.push(panel);
    foot = Math.max(foot, top + (gridOf(panel, 'h') || 1));
  }
  return lines;
}

function oldRow(row: JsonObject): WrittenRow {
  const lines: JsonObject[][] = [];
  let used = OLD_COLUMNS;
  for (const panel of originalsIn(row)) {
    const span = numberIn(panel.span) || 4;
    if (used + span > OLD_COLUMNS + 0.5) {
      lines.push([]);
      used = 0;
    }
    lines.at(-1)?.push(panel);
    used += span;
  }
  const hasHeading = isOn(row.showTitle) || isOn(row.collapse) || textIn(row.repeat);
  return { ...(hasHeading && headingOf(row, isOn(row.collapse))), lines };
}

function headingOf(row: JsonObject, collapsed: boolean): Omit<Row, 'lines'> {
  return { title: textIn(row.title) ?? '', collapsed, repeat: textIn(row.repeat) };
}
