import { runDataprime, type ResultRow } from '../coralogix/dataprime.js';
import { located, type Located } from '../dashboard/layout.js';
import type * as model from '../dashboard/model.js';
import { annotationQueries, type QuerySite } from '../dashboard/queries.js';
import { keypathText } from '../dataprime/keypath.js';
import { parseDuration, type TimeRange } from '../util/duration.js';
import { own } from '../util/json.js';
import { answerTo } from './answer.js';
import { keypathOf, labelOf } from './fields.js';
import { luceneSearch } from './lucene.js';
import { fillTemplate } from './naming.js';
import { requestFor } from './request.js';
import { secondsOf, textOf, type Series } from './series.js';
import { cellOf } from './table.js';
import type { NumberFormat } from './units.js';
import type { Viewer } from './viewer.js';

/** One line or band of an annotation: in Unix seconds, or in values if it is horizontal. */
export interface Marker {
  from: number;
  to?: number;
  text: string;
}

export const MOST_MARKERS = 200;

const DAY = 86_400;
const WEEKDAYS = ['SUNDAY', 'MONDAY', 'TUESDAY', 'WEDNESDAY', 'THURSDAY', 'FRIDAY', 'SATURDAY'];

/** The dashboard's enabled annotations: all of them, or those that reach one widget. */
export function annotationsOf(
  { annotations }: model.Dashboard,
  widget?: model.Widget,
): Located<model.Annotation>[] {
  return located(annotations, '/annotations').filter(({ node: { enabled, scope } }) => {
    const only = scope?.specificWidgets && (scope.specificWidgets.widgetIds ?? []);
    return enabled !== false && (!widget || !only || only.includes(widget.id?.value ?? ''));
  });
}

export function isHorizontal({ source = {} }: model.Annotation): boolean {
  const { orientation } = source.manual ?? source.metrics ?? source.dataprime ?? {};
  return orientation === 'ANNOTATION_ORIENTATION_HORIZONTAL';
}

/** The unit of a horizontal annotation's values. Only a manual one states it. */
export function unitOf({ source }: model.Annotation): NumberFormat {
  const { instant, range } = source?.manual?.strategy ?? {};
  const { unit, customUnit } = instant ?? range ?? {};
  return { unit, customUnit };
}

/** What an annotation marks on a chart that covers `timeFrame`, or else the dashboard's range. */
export async function markersOf(
  viewer: Viewer,
  annotation: Located<model.Annotation>,
  timeFrame?: model.TimeFrameSelect,
): Promise<Marker[]> {
  const { node } = annotation;
  const range = viewer.rangeOf(timeFrame);
  const [site] = annotationQueries(annotation);
  const markers = site
    ? await queriedMarkers(viewer, node, { ...site, timeFrame })
    : [...manualMarkers(node), ...weeklyMarkers(node.source?.eventRecurrence ?? {}, range)];
  const isInRange = ({ from, to = from }: Marker): boolean =>
    to * 1000 >= range.start.getTime() && from * 1000 <= range.end.getTime();
  return isHorizontal(node) ? markers : markers.filter(isInRange);
}

async function queriedMarkers(
  viewer: Viewer,
  annotation: model.Annotation,
  site: QuerySite,
): Promise<Marker[]> {
  const request = await requestFor(viewer, site);
  const { filled, tier } = request;
  const { metrics, dataprime, logs, spans } = annotation.source ?? {};
  if (site.language === 'promql') {
    const { series } = await answerTo(viewer.client, request);
    return series.flatMap((one) => {
      const text = describe(metrics?.messageTemplate, metrics?.labels, (name) =>
        own(one.labels, name),
      );
      return placesIn(one, annotation, filled.interval).map((place) => ({ ...place, text }));
    });
  }
  const query =
    site.language === 'lucene'
      ? `${luceneSearch(site, filled.text)} | orderby $m.timestamp desc`
      : request.text;
  const extent = { range: filled.range, limit: MOST_MARKERS + 1 };
  const { rows } = await runDataprime(viewer.client, { query, tier, ...extent });
  const source = dataprime ?? logs ?? spans ?? {};
  const read = isHorizontal(annotation) ? numberOf : momentOf;
  return rows.flatMap((row) => rowMarker(row, source, read) ?? []);
}

function placesIn(
  { points }: Series,
  annotation: model.Annotation,
  interval: number,
): Omit<Marker, 'text'>[] {
  if (isHorizontal(annotation)) return points.slice(-1).map(({ value }) => ({ from: value }));
  if (annotation.source?.metrics?.strategy?.startTimeMetric) {
    const starts = new Set(points.flatMap(({ value }) => momentOf(value) ?? []));
    if (starts.size > 0) return [...starts].map((from) => ({ from }));
  }
  // Steps in a row are one event, and `changes(...)` is 0 while nothing happens.
  const runs: Omit<Marker, 'text'>[] = [];
  for (const { seconds = 0 } of points.filter(({ value }) => value !== 0)) {
    const last = runs.at(-1);
    if (last && seconds - (last.to ?? last.from) <= interval * 1.5) last.to = seconds;
    else runs.push({ from: seconds });
  }
  return runs;
}

function rowMarker(
  row: ResultRow,
  { strategy = {}, labelFields = [], messageTemplate }: model.LogsSource,
  read: (cell: unknown) => number | undefined,
): Marker | undefined {
  const { instant, range, duration } = strategy;
  const cellAt = (field: model.ObservationField | undefined): unknown => {
    const keypath = keypathOf(field);
    return keypath && cellOf(row, keypathText(keypath));
  };
  const start = instant?.timestampField ?? (range ?? duration)?.startTimestampField;
  const from = read(start ? cellAt(start) : row.metadata.timestamp);
  if (from === undefined) return undefined;
  const length = lengthOf(cellAt(duration?.durationField), duration?.durationField);
  const to = length === undefined ? read(cellAt(range?.endTimestampField)) : from + length;
  const text = describe(messageTemplate, labelFields.map(labelOf), (name) => {
    const field = labelFields.find((each) => labelOf(each) === name);
    const cell = cellAt(field) ?? cellOf(row, name);
    return cell === undefined ? undefined : textOf(cell);
  });
  return { from, to, text };
}

function manualMarkers(annotation: model.Annotation): Marker[] {
  const { strategy: { instant, range } = {}, messageTemplate = '' } =
    annotation.source?.manual ?? {};
  if (!instant && !range) return [];
  const read = isHorizontal(annotation) ? numberOf : momentOf;
  const from = read(instant?.value ?? range?.startValue ?? 0);
  const to = range && read(range.endValue ?? 0);
  return from === undefined ? [] : [{ from, to, text: messageTemplate }];
}

function weeklyMarkers(
  { recurrence, strategy = {}, messageTemplate = '' }: model.EventRecurrenceSource,
  { start, end }: TimeRange,
): Marker[] {
  const days: string[] = recurrence?.weekly?.daysOfWeek ?? [];
  const hour = (strategy.instant ?? strategy.duration)?.startTimeHour ?? 0;
  const length = parseDuration(strategy.duration?.duration ?? '');
  const markers = [];
  // An event of the week before may last into the range.
  const firstDay = Math.floor(start.getTime() / 1000 / DAY) - 7;
  for (let day = firstDay * DAY; day * 1000 <= end.getTime(); day += DAY) {
    if (!days.includes(`WEEKDAY_${WEEKDAYS[new Date(day * 1000).getUTCDay()]}`)) continue;
    const from = day + hour * 3600;
    markers.push({ from, to: length ? from + length : undefined, text: messageTemplate });
  }
  return markers;
}

/** The message, or without one the labels. */
function describe(
  template: string | undefined,
  labels: string[] | undefined,
  valueOf: (name: string) => string | undefined,
): string {
  if (template) return fillTemplate(template, (name) => valueOf(name) ?? '');
  return (labels ?? [])
    .filter((name) => valueOf(name) !== undefined)
    .map((name) => `${name}: ${valueOf(name)}`)
    .join(', ');
}

function numberOf(cell: unknown): number | undefined {
  const isNumeric = ['number', 'bigint', 'string'].includes(typeof cell) && cell !== '';
  return isNumeric && Number.isFinite(Number(cell)) ? Number(cell) : undefined;
}

/** Unix seconds from a timestamp, or from a number whose size tells its unit. */
function momentOf(cell: unknown): number | undefined {
  const count = numberOf(cell);
  if (count === undefined) return secondsOf(cell);
  const readings = [1, 1e3, 1e6, 1e9].map((perSecond) => count / perSecond);
  return readings.find((seconds) => seconds >= 1e9 && seconds < 5e9);
}

/** In seconds. A span's own duration counts microseconds; other numbers are taken as milliseconds. */
function lengthOf(cell: unknown, field: model.ObservationField | undefined): number | undefined {
  const count = numberOf(cell);
  if (count === undefined) return typeof cell === 'string' ? parseDuration(cell) : undefined;
  return count / (keypathOf(field)?.root === '$m' ? 1e6 : 1e3);
}
