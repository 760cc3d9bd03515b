import type { PlanWidget } from '../plan/format.js';
import { metricOf, selectorsOf } from '../promql/ast.js';
import { parseDuration } from '../util/duration.js';
import { own } from '../util/json.js';
import { listOf } from '../util/words.js';
import { searchesOf } from './elasticsearch/searches.js';
import { searchWidgets } from './elasticsearch/widgets.js';
import { attempt, Notes, Unconvertible, type Grade } from './grades.js';
import { clipped, LONGEST } from './lengths.js';
import { linksOf } from './links.js';
import type { Panel, Target } from './model.js';
import { prometheusWidgets } from './panels/index.js';
import { placeholder, textWidget } from './panels/text.js';
import { queryOf } from './promql/queries.js';
import { parsed } from './promql/respell.js';
import { lengthOf } from './time.js';
import { computesWith, computing, noteReshaping, noteTransformations } from './transformations.js';
import { requireSound } from './trial.js';
import { respellText } from './variables/text.js';
import type { Scope } from './variables/variable.js';

export interface ConvertedPanel {
  panel: Panel;
  grade: Grade;
  notes: string[];
  widgets: PlanWidget[];
}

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
/** Panels of one number for each series. What their queries give may look nothing like it. */
const REDUCING = new Set(['stat', 'gauge', 'bargauge', 'piechart']);

export function convertPanel(panel: Panel, scope: PanelScope): ConvertedPanel {
  const widgets = attempt(() => {
    const parts = panel.type === 'text' ? [textWidget(panel, scope)] : dataWidgets(panel, scope);
    // What the panel says of itself goes on its first widget.
    const bare = { ...panel, description: undefined, links: [] };
    const whole = parts.map((part, index) => headed(part, index === 0 ? panel : bare, scope));
    requireSound({ variables: scope.variables.pickers(), sections: [{ widgets: whole }] });
    return whole;
  });
  if (!(widgets instanceof Unconvertible))
    return { panel, grade: scope.notes.grade, notes: scope.notes.sentences, widgets };
  const notes = [widgets.message];
  const standIn = headed(placeholder(panel, panel.targets, notes), { ...panel, links: [] }, scope);
  return { panel, grade: 'none', notes, widgets: [standIn] };
}

function headed({ title: part, ...widget }: PlanWidget, panel: Panel, scope: Scope): PlanWidget {
  const title = [respellText(panel.title, scope).trim(), part].filter(Boolean).join(': ');
  const description = panel.description?.replaceAll('\r\n', '\n').trim();
  const links = widget.text === undefined ? linksOf(panel.links, scope) : [];
  return {
    title: clipped(title || standInTitle(widget)),
    description: description ? clipped(respellText(description, scope)) : undefined,
    ...widget,
    text: widget.text && clipped(widget.text, LONGEST.markdown),
    links: links.length > 0 ? links : undefined,
  };
}

/** The report names each widget, so each needs a title. */
function standInTitle(widget: PlanWidget): string {
  const { promql, text } = { ...widget.queries?.[0], ...widget };
  const [selector] = promql ? selectorsOf(parsed(promql)) : [];
  return (selector && metricOf(selector)?.text) ?? (text === undefined ? 'Untitled' : 'Note');
}

function dataWidgets(panel: Panel, scope: PanelScope): PlanWidget[] {
  const { notes } = scope;
  const shown = panel.targets.filter(({ hidden }) => !hidden);
  if (shown.length === 0 || /list$/.test(panel.type)) throw new Unconvertible(whyNoQuery(panel));
  const computed = computing(panel);
  if (computed.length > 0 && REDUCING.has(panel.type))
    throw new Unconvertible(`${computesWith(computed)}.`);
  if (computed.length > 0)
    notes.lossy(`${computesWith(computed)}, so this is the data before that.`);
  if (panel.type !== 'table') {
    noteTransformations(panel.transformations, notes);
    noteReshaping(panel, REDUCING.has(panel.type), notes);
  }
  const origins = new Set(
    shown.flatMap(({ source, origin }) => (source === 'prometheus' && origin) || []),
  );
  if (origins.size > 1)
    notes.lossy(
      `Its queries went to ${listOf([...origins], 'and')}, and here they all see the same data.`,
    );
  const time = lengthOf(panel.timeFrom);
  if (panel.timeFrom && !time)
    notes.lossy(`Its own range, ${panel.timeFrom}, has no equal, so it has the dashboard's.`);

  const range = parseDuration(time ?? '') ?? scope.range;
  const left = new Map<Target, string>();
  const widgets = convertTargets(panel, { ...scope, range }, left).map((widget) => {
    const title = [widget.title, computed.length > 0 && 'untransformed'].filter(Boolean).join(', ');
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
  const toQuery = (target: Target, inner: Scope): ReturnType<typeof queryOf> =>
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
