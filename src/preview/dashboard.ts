import type { Client } from '../coralogix/client.js';
import { sectionsOf } from '../dashboard/layout.js';
import type { Dashboard } from '../dashboard/model.js';
import { openDashboard, type ViewerOptions } from '../viewer/viewer.js';
import { annotationKeys } from './annotations.js';
import { filterPickers, withPickedFilters } from './filter-pickers.js';
import { linksOf } from './links.js';
import { pickersOf, type Picks } from './pickers.js';
import { viewCopies } from './sections.js';
import type { DashboardView, Reason, SectionView, WidgetView } from './view.js';

/** Runs every query of a dashboard. One that fails becomes the reason in its widget. */
export async function viewDashboard(
  client: Client,
  saved: Dashboard,
  options: ViewerOptions & Picks & { isServed?: boolean },
): Promise<DashboardView> {
  const { rangeSeconds, filters = {}, isServed = false } = options;
  const filtered = withPickedFilters(saved, filters);
  const dashboard = rangeSeconds
    ? { ...filtered, absoluteTimeFrame: undefined, relativeTimeFrame: `${rangeSeconds}s` }
    : filtered;
  const viewer = openDashboard(client, dashboard, options);
  const [pickers, copies, annotations, links] = await Promise.all([
    Promise.all([pickersOf(viewer, dashboard), filterPickers(viewer, isServed)]),
    Promise.all(sectionsOf(dashboard).map((section) => viewCopies(viewer, section))),
    annotationKeys(viewer),
    linksOf(viewer),
  ]);
  const { start, end } = viewer.rangeOf();
  return {
    name: dashboard.name ?? '',
    description: dashboard.description,
    range: { start: start.toISOString(), end: end.toISOString() },
    pickers: pickers.flat(),
    annotations,
    links,
    sections: copies.flat(),
  };
}

export const widgetsShown = (sections: SectionView[]): WidgetView[] =>
  sections.flatMap(({ rows }) => rows.flatMap(({ widgets }) => widgets));

export function reasonsOf({ picture }: WidgetView): Reason[] {
  if (picture.kind === 'table' && picture.standsIn)
    return [{ status: 'substituted', message: picture.standsIn }];
  return picture.kind === 'reasons' ? picture.reasons : [];
}
