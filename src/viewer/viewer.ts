import type { Client } from '../coralogix/client.js';
import { timeRangeOf } from '../dashboard/built-ins.js';
import { widgetsOf } from '../dashboard/layout.js';
import type { Dashboard, TimeFrameSelect, Widget } from '../dashboard/model.js';
import type { QuerySite, Tier } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';
import type { TimeRange } from '../util/duration.js';

export interface ViewerOptions {
  /** Values that replace those that a viewer starts with. `All` chooses every value of a multi-value variable. */
  variables?: Record<string, string[]>;
  /** Replaces every widget's tier. */
  tier?: Tier;
  /** The end of relative time ranges. Viewers that share it can share requests. */
  now?: Date;
}

/** One person who has a dashboard open. */
export interface Viewer {
  client: Client;
  dashboard: Dashboard;
  variables: Variable[];
  /** The values that they have picked, by the variable's name. */
  chosen: Record<string, string[]>;
  /** The copy of a repeated section that they look at, by its variable. The default is the first. */
  copy?: { name: string; value: string };
  tier?: Tier;
  rangeOf(own?: TimeFrameSelect): TimeRange;
  /** Undefined for the query of a variable or an annotation. */
  widgetOf(site: QuerySite): Widget | undefined;
}

export function openDashboard(
  client: Client,
  dashboard: Dashboard,
  options: ViewerOptions,
): Viewer {
  const now = options.now ?? new Date();
  const widgets = new Map(widgetsOf(dashboard).map(({ node, pointer }) => [pointer, node]));
  return {
    client,
    dashboard,
    variables: variablesOf(dashboard),
    chosen: options.variables ?? {},
    tier: options.tier,
    rangeOf: (own) => timeRangeOf(dashboard, own, now),
    widgetOf: ({ owner }) => widgets.get(owner.pointer),
  };
}
