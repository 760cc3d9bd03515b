import { asList, at, type Json, type JsonObject } from '../../util/json.js';
import { asThresholdLine } from './guess-annotation.js';
import { isPatchable } from './patch.js';

// Coralogix keeps widgets' links and threshold lines at the top of the dashboard. A plan emits its
// own first and then each widget's, so only a list in that order can be shared out.

/** For each item of a list, the widget that it belongs to, if any. */
export type Owners = (Json | undefined)[];

const widgetsIn = (dashboard: JsonObject): Json[] =>
  asList(at(dashboard, 'layout', 'sections'))
    .flatMap((section) => asList(at(section, 'rows')))
    .flatMap((row) => asList(at(row, 'widgets')));

export function ownersOfLinks(dashboard: JsonObject): Owners {
  const ids = asList(dashboard.actions).map((action) => at(action, 'widgetId'));
  return ownersAtEnd(ids, widgetsIn(dashboard));
}

export function ownersOfLines(dashboard: JsonObject): Owners {
  const charts = widgetsIn(dashboard).filter(
    (widget) =>
      at(widget, 'definition', 'lineChart') ??
      at(widget, 'definition', 'dynamic', 'visualization', 'timeSeriesLinesMulti'),
  );
  const ids = asList(dashboard.annotations).map((each) => asThresholdLine(each)?.widgetId);
  return ownersAtEnd(ids, charts);
}

function ownersAtEnd(ids: (Json | undefined)[], widgets: Json[]): Owners {
  const owners: Owners = [];
  let last = widgets.length;
  for (const [index, id] of [...ids.entries()].reverse()) {
    const position = widgets.findIndex((widget) => id && at(widget, 'id', 'value') === id);
    if (position < 0 || position > last || !isPatchable(widgets[position] ?? null)) break;
    owners[index] = widgets[position];
    last = position;
  }
  return owners;
}
