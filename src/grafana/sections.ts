import type { PlanSection, PlanWidget } from '../plan/format.js';
import { rowsOf } from '../plan/sections.js';
import { convertPanel, type ConvertedPanel } from './convert-panel.js';
import type { PanelScope } from './data-widgets.js';
import { Notes } from './grades.js';
import { clipped } from './lengths.js';
import type { Panel, Row } from './model.js';
import { respellText } from './variables/text.js';
import type { Variable } from './variables/variable.js';

export interface ConvertedSection {
  section: PlanSection;
  panels: ConvertedPanel[];
}

/** A row of Coralogix gives each widget the same width, so it holds six gauges or three charts. */
const ROW_WIDTH = 6;
const widthOf = ({ type }: PlanWidget): number => (type === 'gauge' ? 1 : 2);

/** Coralogix repeats only sections, so the panels that repeat follow their row in sections of their own. */
export function sectionsOf(row: Row, scope: PanelScope): ConvertedSection[] {
  const repeating = (name: string | undefined): Variable | undefined => {
    const variable = name === undefined ? undefined : scope.variables.find(name);
    return variable?.picker?.multi ? variable : undefined;
  };
  const ofRow = repeating(row.repeat);
  const repeatOf = (panel: Panel): Variable | undefined => ofRow ?? repeating(panel.repeat);
  const title = row.title === undefined ? undefined : respellText(row.title, scope).trim();
  const repeats = new Set([ofRow, ...row.lines.flat().map(repeatOf)]);

  return [...repeats].flatMap((repeated) => {
    const convert = (panel: Panel): ConvertedPanel => {
      const notes = repeatNotes(repeated, repeating(panel.repeat), scope.notes);
      return convertPanel(panel, { ...scope, notes, repeated });
    };
    const lines = row.lines.map((line) =>
      line.filter((each) => repeatOf(each) === repeated).map(convert),
    );
    const panels = lines.flat();
    if (panels.length === 0) return [];
    const name = sectionName(title, repeated) ?? (row.collapsed ? 'More' : undefined);
    const section = {
      name: name && clipped(name),
      collapsed: row.collapsed || undefined,
      repeat: repeated?.name,
      ...laidOut(lines.map((line) => line.flatMap(({ widgets }) => widgets))),
    };
    return [{ section, panels }];
  });
}

function sectionName(title: string | undefined, repeated?: Variable): string | undefined {
  const value = repeated && `\${${repeated.name}}`;
  if (value === undefined || title?.includes(value)) return title || undefined;
  return title ? `${title}: ${value}` : value;
}

function repeatNotes(
  repeated: Variable | undefined,
  own: Variable | undefined,
  shared: Notes,
): Notes {
  const notes = new Notes();
  notes.include(shared);
  if (!repeated) return notes;
  notes.unconfirmed('It is in a repeated section, and how Coralogix draws those is not confirmed.');
  notes.include(repeated.notes);
  if (own && own !== repeated) {
    notes.lossy(
      `Repeats cannot nest, so it covers every chosen ${own.name} at once, where Grafana had a panel for each.`,
    );
  }
  return notes;
}

/** `rows` is written only where the automatic layout would give others. */
function laidOut(lines: PlanWidget[][]): Pick<PlanSection, 'widgets' | 'rows'> {
  const rows = lines.flatMap(evenRows);
  const widgets = rows.flat();
  const automatic = rowsOf({ node: { widgets }, pointer: '' }).map((row) => row.widgets.length);
  const isSame = automatic.join() === rows.map((row) => row.length).join();
  return isSame ? { widgets } : { rows: rows.map((row) => ({ widgets: row })) };
}

function evenRows(line: PlanWidget[]): PlanWidget[][] {
  const total = line.reduce((sum, widget) => sum + widthOf(widget), 0);
  const share = total / Math.ceil(total / ROW_WIDTH);
  const rows: PlanWidget[][] = [];
  let used = Infinity;
  for (const widget of line) {
    if (used >= share || used + widthOf(widget) > ROW_WIDTH) {
      rows.push([]);
      used = 0;
    }
    rows.at(-1)?.push(widget);
    used += widthOf(widget);
  }
  return rows;
}
