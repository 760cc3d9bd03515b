import type { PlanWidget } from '../plan/format.js';
import { parseDuration } from '../util/duration.js';
import { own } from '../util/json.js';
import { listOf } from '../util/words.js';
import { searchesOf } from './elasticsearch/searches.js';
import { searchWidgets } from './elasticsearch/widgets.js';
import { attempt, Notes, Unconvertible } from './grades.js';
import { prometheusOrigins, type Panel, type Target } from './model.js';
import { prometheusWidgets } from './panels/index.js';
import { placeholder } from './panels/text.js';
import { queryOf, type Query } from './promql/queries.js';
import { lengthOf } from './time.js';
import { computing, judgeTransformations } from './transformations.js';
import type { Scope } from './variables/variable.js';

export interface PanelScope extends Scope {
  /** The dashboard's, in seconds. */
  range: number;
  /** Where Grafana's range started, if a plan cannot say that. */
  lostRange?: string;
}

const SOURCES: Record<string, string> = {
  loki: 'LogQL is not converted.',
  expression: 'It is computed by a Grafana expression, which Coralogix lacks.',
  dashboard: "It reuses another panel's results, which cannot be followed.",
  unknown: 'Its data source cannot be told from the file.',
};

/** The widgets for a panel that has queries. Their titles say only what tells them apart. */
export function dataWidgets(panel: Panel, scope: PanelScope): PlanWidget[] {
  const { notes } = scope;
  const shown = panel.targets.filter(({ hidden }) => !hidden);
  if (shown.length === 0 || /list$/.test(panel.type)) throw new Unconvertible(whyNoQuery(panel));
  judgeTransformations(panel, notes);
  const origins = prometheusOrigins(shown);
  if (origins.length > 1)
    notes.lossy(
      `Its queries went to ${listOf(origins, 'and')}, and here they all see the same data.`,
    );
  const time = lengthOf(panel.timeFrom);
  if (panel.timeFrom && !time)
    notes.lossy(`Its own range, ${panel.timeFrom}, has no equal, so it has the dashboard's.`);

  const range = parseDuration(time ?? '') ?? scope.range;
  const left = new Map<Target, string>();
  const isComputed = computing(panel).length > 0;
  const widgets = convertTargets(panel, { ...scope, range }, left).map((widget) => {
    const title = [widget.title, isComputed && 'untransformed'].filter(Boolean).join(', ');
    return { ...widget, title, time };
  });
  if (scope.lostRange && !time && widgets.some(coversRange))
    notes.lossy(`It covers the dashboard's range, which no longer starts at ${scope.lostRange}.`);
  const reasons = [...new Set(left.values())];
  if (widgets.length === 0) throw new Unconvertible(reasons.join(' '));
  if (left.size === 0) return widgets;
  for (const [{ refId }, reason] of left) notes.lossy(`Query ${refId} is left out. ${reason}`);
  return [...widgets, { title: 'not imported', ...placeholder(panel, [...left.keys()], reasons) }];
}

function coversRange(widget: PlanWidget): boolean {
  const hasWindow = [widget, ...(widget.queries ?? [])].some(({ promql }) =>
    promql?.includes('${__range'),
  );
  return hasWindow || (widget.reduce ?? 'last') !== 'last';
}

/** Each shown query that cannot be converted goes into `left`, with the reason. */
function convertTargets(panel: Panel, scope: PanelScope, left: Map<Target, string>): PlanWidget[] {
  function converted<T>(
    source: string,
    hidden: boolean,
    convert: (target: Target, scope: Scope) => T,
  ): T[] {
    const targets = panel.targets.filter(
      (each) => each.source === source && each.hidden === hidden,
    );
    return targets.flatMap((target) => {
      const notes = new Notes();
      const result = attempt(() => convert(target, { ...scope, notes }));
      if (result instanceof Unconvertible) {
        if (!hidden) left.set(target, result.message);
        return [];
      }
      if (!hidden) scope.notes.include(notes);
      return [result];
    });
  }
  for (const target of panel.targets.filter(({ hidden }) => !hidden)) {
    const { source } = target;
    if (source !== 'prometheus' && source !== 'elasticsearch')
      left.set(target, own(SOURCES, source) ?? `The data source ${source} is not converted.`);
  }
  const toQuery = (target: Target, inner: Scope): Query =>
    queryOf(target, panel, scope.range, inner);
  const [first, ...others] = converted('prometheus', false, toQuery);
  const hidden = converted('prometheus', true, toQuery);
  const searches = converted('elasticsearch', false, searchesOf).flat();
  if (searches.length > 0 && panel.timeShift)
    throw new Unconvertible('Coralogix cannot shift the time of a Lucene query.');
  return [
    ...(first ? prometheusWidgets({ ...scope, panel, queries: [first, ...others], hidden }) : []),
    ...(searches.length > 0 ? searchWidgets(panel, searches, scope.notes) : []),
  ];
}

function whyNoQuery({ type, targets }: Panel): string {
  if (type === 'library') return 'It is a library panel, which is not in the file.';
  if (/list$|^news$/.test(type)) return `Coralogix has no widget like ${type}.`;
  return targets.length > 0 ? 'All of its queries are hidden.' : 'It has no query.';
}
