import type { Plan, PlanWidget } from '../plan/format.js';
import { parseDuration } from '../util/duration.js';
import type { JsonObject } from '../util/json.js';
import { listOf, plural } from '../util/words.js';
import type { ConvertedPanel } from './convert-panel.js';
import { Notes } from './grades.js';
import { clipped } from './lengths.js';
import { linksOf } from './links.js';
import { prometheusOrigins, type GrafanaDashboard } from './model.js';
import { annotationsOf, filtersOf } from './overlays.js';
import { sectionsOf } from './sections.js';
import { lengthOf, refreshOf } from './time.js';
import { MORE_DECIMALS } from './units.js';
import { Variables } from './variables/variables.js';

export interface ConvertedDashboard {
  /** Its `assumptions` say what was lost outside the panels. */
  plan: Plan;
  /** In the order of their widgets. */
  panels: ConvertedPanel[];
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

export function convertDashboard(
  dashboard: GrafanaDashboard,
  { id, folder }: Pick<Plan, 'id' | 'folder'> = {},
): ConvertedDashboard {
  const losses: string[] = [];
  const time = timeOf(dashboard, losses);
  const range = parseDuration(time) ?? 0;
  const variables = new Variables(dashboard, range);
  const lostRange = lengthOf(dashboard.time.from) ? undefined : dashboard.time.from;
  const scope = { variables, notes: new Notes(), range, lostRange };
  const filters = filtersOf(dashboard.variables, scope.notes);
  const sections = dashboard.rows.flatMap((row) => sectionsOf(row, scope));
  const panels = sections.flatMap((each) => each.panels);
  const annotations = annotationsOf(dashboard.annotations, scope, losses);
  const links = [dashboard, ...panels.map(({ panel }) => panel)].flatMap((each) => each.links);
  const lost = links.length - linksOf(links, scope).length;
  if (lost > 0) losses.push(`Left out: ${plural(lost, 'link')} to Grafana's own pages or state.`);

  const plan: Plan = {
    version: 1,
    id,
    name: clipped(dashboard.title),
    description: dashboard.description && clipped(dashboard.description),
    folder,
    time,
    refresh: refreshOf(dashboard.refresh),
    assumptions: unlessEmpty([
      ...variables.notes,
      ...droppedPickers(dashboard),
      ...mergedSources(panels),
      ...losses,
    ]),
    variables: unlessEmpty(variables.pickers()),
    filters: unlessEmpty(filters),
    annotations: unlessEmpty(annotations),
    links: unlessEmpty(linksOf(dashboard.links, scope)),
    sections: sections.map(({ section }) => section),
    defaults: unlessEmpty(defaultsFor(panels.flatMap(({ widgets }) => widgets))),
  };
  return { plan, panels };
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

function mergedSources(panels: ConvertedPanel[]): string[] {
  const origins = prometheusOrigins(panels.flatMap(({ panel }) => panel.targets));
  if (origins.length < 2) return [];
  return [
    `Panels read the data sources ${listOf(origins, 'and')}. If those held different series, they now add up.`,
  ];
}

function defaultsFor(widgets: PlanWidget[]): Record<string, JsonObject> {
  const needed = RAISED_LIMITS.filter(([type]) => widgets.some((widget) => widget.type === type));
  return Object.fromEntries(needed.flatMap(([, defaults]) => Object.entries(defaults)));
}
