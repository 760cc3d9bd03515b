import { deriveInstanceId } from '../dashboard/ids.js';
import type { Plan, PlanWidget } from '../plan/format.js';
import { planText } from '../plan/plan-text.js';
import { parseDuration } from '../util/duration.js';
import type { JsonObject } from '../util/json.js';
import { plural } from '../util/words.js';
import type { ConvertedPanel } from './convert-panel.js';
import { Notes, type Grade } from './grades.js';
import { linksOf } from './links.js';
import type { GrafanaDashboard } from './model.js';
import { annotationsOf, filtersOf } from './overlays.js';
import { sectionsOf } from './sections.js';
import { lengthOf, refreshOf } from './time.js';
import { withoutUndefined } from './trial.js';
import { MORE_DECIMALS } from './units.js';
import { Variables } from './variables/variables.js';

export interface PanelReport {
  title: string;
  type: string;
  grade: Grade;
  /** The titles of the widgets that it became. */
  widgets: string[];
  notes: string[];
}

export interface Imported {
  id: string;
  name: string;
  /** The plan. */
  text: string;
  panels: PanelReport[];
  /** What was lost outside the panels. */
  notes: string[];
}

/** Grafana's own. */
const DEFAULT_RANGE = '6h';

/** Grafana draws every series, slice and bar, and small numbers too. */
const RAISED_LIMITS: [PlanWidget['type'], NonNullable<Plan['defaults']>][] = [
  ['lineChart', { query: { seriesCountLimit: '500', decimal: MORE_DECIMALS } }],
  ['pieChart', { pieChart: { maxSlicesPerChart: 100, minSlicePercentage: 0 } }],
  ['barChart', { barChart: { maxBarsPerChart: 100 } }],
  ['horizontalBarChart', { horizontalBarChart: { maxBarsPerChart: 100 } }],
];

/** Frozen: another id would give each dashboard that is imported again a twin. */
export const idOf = ({ uid, title }: GrafanaDashboard, ...rest: string[]): string =>
  deriveInstanceId('grafana', [...(uid ? ['uid', uid] : ['title', title]), ...rest]);

export function importDashboard(
  dashboard: GrafanaDashboard,
  { id = idOf(dashboard), folder }: { id?: string; folder?: string } = {},
): Imported {
  const losses: string[] = [];
  const time = timeOf(dashboard, losses);
  const range = parseDuration(time) ?? 0;
  const variables = new Variables(dashboard, range);
  const scope = { variables, notes: new Notes(), range };
  const filters = filtersOf(dashboard.variables, scope.notes);
  const sections = dashboard.rows.flatMap((row) => sectionsOf(row, scope));
  const panels = sections.flatMap((each) => each.panels);
  const annotations = annotationsOf(dashboard.annotations, scope, losses);
  const links = linksOf(dashboard.links, scope);
  const notes = [...variables.notes, ...droppedPickers(dashboard), ...losses];
  const allLinks = [dashboard, ...panels.map(({ panel }) => panel)].flatMap((each) => each.links);
  const lostLinks = allLinks.length - linksOf(allLinks, scope).length;
  if (lostLinks > 0)
    notes.push(`Left out: ${plural(lostLinks, 'link')} to Grafana's own pages or state.`);

  const plan: Plan = {
    version: 1,
    id,
    name: dashboard.title,
    description: dashboard.description,
    folder,
    time,
    refresh: refreshOf(dashboard.refresh),
    assumptions: unlessEmpty(notes),
    variables: unlessEmpty(variables.pickers()),
    filters: unlessEmpty(filters),
    annotations: unlessEmpty(annotations),
    links: unlessEmpty(links),
    sections: sections.map(({ section }) => section),
    defaults: unlessEmpty(defaultsFor(panels.flatMap(({ widgets }) => widgets))),
  };
  const text = planText(withoutUndefined(plan), commentsFor(plan, panels), 'compact');
  return { id, name: dashboard.title, text, panels: panels.map(reportOf), notes };
}

const unlessEmpty = <T extends object>(value: T): T | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

function timeOf({ time: { from, to = 'now' } }: GrafanaDashboard, losses: string[]): string {
  const length = lengthOf(from);
  const time = length ?? DEFAULT_RANGE;
  if (from && (!length || to !== 'now'))
    losses.push(`The range from ${from} to ${to} has no equal, so it opens on the last ${time}.`);
  return time;
}

function droppedPickers({ variables }: GrafanaDashboard): string[] {
  return variables.flatMap(({ type, name }) => {
    if (type === 'adhoc') return `The ad hoc picker ${name} is left out; Coralogix has filters.`;
    if (type !== 'datasource') return [];
    return `The data source picker ${name} is left out. If it chose between clusters or tenants, their series now add up.`;
  });
}

function defaultsFor(widgets: PlanWidget[]): Record<string, JsonObject> {
  const needed = RAISED_LIMITS.filter(([type]) => widgets.some((widget) => widget.type === type));
  return Object.fromEntries(needed.flatMap(([, defaults]) => Object.entries(defaults)));
}

/** Each panel's notes stand above its first widget. */
function commentsFor({ sections }: Plan, panels: ConvertedPanel[]): Record<string, string> {
  const byWidget = new Map(panels.map((panel) => [panel.widgets[0], panel]));
  const comments: Record<string, string> = {
    defaults: "Coralogix's usual limits would hide series and small numbers that Grafana showed.",
  };
  for (const [place, section] of sections.entries()) {
    for (const [index, { widgets = [] }] of (section.rows ?? [section]).entries()) {
      const holder = `/sections/${place}${section.rows ? `/rows/${index}` : ''}`;
      for (const [position, widget] of widgets.entries()) {
        const { grade, notes = [] } = byWidget.get(widget) ?? {};
        if (notes.length > 0)
          comments[`${holder}/widgets/${position}`] = `${grade}: ${notes.join('\n')}`;
      }
    }
  }
  return comments;
}

function reportOf({ panel, grade, widgets, notes }: ConvertedPanel): PanelReport {
  const titles = widgets.map(({ title = '' }) => title);
  return { title: panel.title, type: panel.writtenType, grade, widgets: titles, notes };
}
