import type { Widget } from '../dashboard/model.js';
import type { QuerySite, Tier } from '../dashboard/queries.js';
import { isTimeName, visualFieldsOf } from '../dashboard/read-fields.js';
import { isOverTime } from '../dashboard/widgets/index.js';
import { bodyOf, groupLabels, type Body } from './body.js';
import { fill, type Filled } from './fill.js';
import { dashboardFilters, narrows, queryFilters, type Filter } from './filters.js';
import { luceneAsDataprime } from './lucene.js';
import { narrowDataprime, narrowPromql } from './narrow.js';
import { optionsFrom } from './options.js';
import type { Viewer } from './viewer.js';

/** One query of a dashboard, as a viewer's browser would send it. */
export interface Request {
  site: QuerySite;
  body: Body;
  /** Undefined for the query of a variable or an annotation. */
  widget?: Widget;
  tier: Tier;
  /** The author's text with the variables filled in. */
  filled: Filled;
  /** The whole query before filters. A Lucene widget's is in DataPrime. */
  unfiltered: string;
  /** The filters that reach this query. */
  filters: Filter[];
  /** What is sent. */
  text: string;
  /** Whether the filters were left out, because the query cannot be read. */
  lacksFilters: boolean;
}

/** With `avoidAll`, a variable that is at "All" takes one real value instead. */
export async function requestFor(
  viewer: Viewer,
  site: QuerySite,
  avoidAll = false,
): Promise<Request> {
  const { dashboard } = viewer;
  const widget = viewer.widgetOf(site);
  const body = bodyOf(dashboard, site);
  const optionsOf = optionsFrom(viewer, site.owner.kind === 'variable' ? [site.owner.title] : []);
  const filled = await fill(viewer, site, optionsOf, avoidAll);
  const unfiltered =
    site.language === 'lucene'
      ? luceneAsDataprime(
          site,
          body,
          filled,
          (widget !== undefined && isOverTime(widget)) || hasTimeAxis(viewer, site, body),
        )
      : filled.text;
  const filters = widget
    ? [...dashboardFilters(dashboard, widget), ...queryFilters(site, body)].filter(narrows)
    : [];
  const tier = viewer.tier ?? site.tier;
  return withFilters({ site, body, widget, tier, filled, unfiltered }, filters);
}

/** The same request under other filters. */
export function withFilters(
  request: Omit<Request, 'filters' | 'text' | 'lacksFilters'>,
  filters: Filter[],
): Request {
  const narrow = request.site.language === 'promql' ? narrowPromql : narrowDataprime;
  const narrowed = narrow(request.unfiltered, filters);
  return {
    ...request,
    filters,
    text: narrowed ?? request.unfiltered,
    lacksFilters: narrowed === undefined,
  };
}

/** Whether a Lucene heatmap has an axis that is a time, and not one of its groups. */
function hasTimeAxis({ dashboard }: Viewer, site: QuerySite, body: Body): boolean {
  return visualFieldsOf(dashboard, site).some(
    ({ use, keypath }) =>
      (use === 'x' || use === 'y') &&
      isTimeName(keypath) &&
      !groupLabels(body).includes(keypath.keys.join('.')),
  );
}
