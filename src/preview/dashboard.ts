import type { Client } from '../coralogix/client.js';
import { rowsIn, sectionsOf, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Dashboard, Section } from '../dashboard/model.js';
import { openDashboard, type Viewer, type ViewerOptions } from '../viewer/viewer.js';
import { filterText, dashboardFilters, narrows } from '../viewer/filters.js';
import { pickersOf, type Picks } from './pickers.js';
import type { DashboardView, Reason, SectionView, WidgetView } from './view.js';
import { viewWidget } from './widget.js';

const DEFAULT_ROW_HEIGHT = 19;

/** Runs every query of a dashboard. One that fails becomes the reason in its widget. */
export async function viewDashboard(
  client: Client,
  saved: Dashboard,
  options: ViewerOptions & Picks,
): Promise<DashboardView> {
  const { rangeSeconds } = options;
  const dashboard = rangeSeconds
    ? { ...saved, absoluteTimeFrame: undefined, relativeTimeFrame: `${rangeSeconds}s` }
    : saved;
  const viewer = openDashboard(client, dashboard, options);
  const [pickers, sections] = await Promise.all([
    pickersOf(viewer, dashboard),
    Promise.all(sectionsOf(dashboard).map((section) => viewSection(viewer, section))),
  ]);
  const { start, end } = viewer.rangeOf();
  return {
    name: dashboard.name ?? '',
    description: dashboard.description,
    range: { start: start.toISOString(), end: end.toISOString() },
    pickers,
    filters: dashboardFilters(dashboard).filter(narrows).map(filterText),
    sections,
  };
}

async function viewSection(viewer: Viewer, section: Located<Section>): Promise<SectionView> {
  const { name, description, collapsed = false } = section.node.options?.custom ?? {};
  const rows = rowsIn(section).map(async (row) => ({
    height: row.node.appearance?.height || DEFAULT_ROW_HEIGHT,
    widgets: await Promise.all(widgetsIn(row).map((widget) => viewWidget(viewer, widget))),
  }));
  return { name, description, collapsed, rows: await Promise.all(rows) };
}

export const widgetsShown = (sections: SectionView[]): WidgetView[] =>
  sections.flatMap(({ rows }) => rows.flatMap(({ widgets }) => widgets));

export const reasonsOf = ({ picture }: WidgetView): Reason[] =>
  picture.kind === 'reasons' ? picture.reasons : [];
