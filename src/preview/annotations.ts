import type { Located } from '../dashboard/layout.js';
import type { Annotation, TimeFrameSelect, Widget } from '../dashboard/model.js';
import { annotationQueries } from '../dashboard/queries.js';
import { verifyQuery } from '../verify/query.js';
import { verdictOnError } from '../verify/verdict.js';
import {
  annotationsOf,
  isHorizontal,
  markersOf,
  MOST_MARKERS,
  unitOf,
  type Marker,
} from '../viewer/annotations.js';
import { conversionFactor, type NumberFormat } from '../viewer/units.js';
import type { Viewer } from '../viewer/viewer.js';
import { reasonsIn } from './outcome.js';
import { cssColor, MUTED_COLOR } from './pictures/colors.js';
import type { AnnotationKey, ChartEvent, Reason, ThresholdLine, TimeChart } from './view.js';

type Fetched = Omit<AnnotationKey, 'count'> & { markers: Marker[] };

/** Puts the annotations that reach a widget onto its chart. `notes` gains a line for any that is left out. */
export async function annotated(
  viewer: Viewer,
  chart: TimeChart,
  { widget, timeFrame }: { widget: Widget; timeFrame?: TimeFrameSelect },
  notes: string[],
): Promise<TimeChart> {
  const events: ChartEvent[] = [];
  const thresholds: ThresholdLine[] = [];
  for (const annotation of annotationsOf(viewer.dashboard, widget)) {
    const { name, color, markers, problem } = await fetched(viewer, annotation, timeFrame);
    // The toolbar speaks for the dashboard's own range.
    if (problem && timeFrame) notes.push(`${name}: ${problem.message}`);
    if (!isHorizontal(annotation.node)) {
      events.push(...markers.map((marker) => ({ ...marker, name, color })));
      continue;
    }
    const axis = axisFor(chart, unitOf(annotation.node));
    if (!axis) {
      notes.push(`The line "${name}" is not drawn, as no axis has its unit.`);
      continue;
    }
    const { format, factor } = axis;
    for (const { from, to, text } of markers)
      thresholds.push({ name, color, text, format, from: from * factor, to: to && to * factor });
  }
  return { ...chart, events, thresholds };
}

/** What the toolbar says of each annotation that marks events, or that has a problem. */
export async function annotationKeys(viewer: Viewer): Promise<AnnotationKey[]> {
  const keys = annotationsOf(viewer.dashboard).map(async (annotation) => {
    const { markers, ...key } = await fetched(viewer, annotation);
    return isHorizontal(annotation.node) && !key.problem ? [] : [{ ...key, count: markers.length }];
  });
  return (await Promise.all(keys)).flat();
}

/** The client shares equal requests, so an annotation runs once for all charts with one range. */
async function fetched(
  viewer: Viewer,
  annotation: Located<Annotation>,
  timeFrame?: TimeFrameSelect,
): Promise<Fetched> {
  const key = { name: annotation.node.name || 'Annotation', color: colorOf(annotation.node) };
  try {
    const markers = await markersOf(viewer, annotation, timeFrame);
    if (markers.length === 0)
      return { ...key, markers, problem: await faultOf(viewer, annotation) };
    if (markers.length <= MOST_MARKERS) return { ...key, markers };
    const message = `Only the first ${MOST_MARKERS} events are drawn.`;
    return {
      ...key,
      markers: markers.slice(0, MOST_MARKERS),
      problem: { status: 'empty', message },
    };
  } catch (error) {
    const [problem] = reasonsIn(verdictOnError(error, '', ''));
    return { ...key, markers: [], problem };
  }
}

/** In PromQL an invented name is no error to the server, and would read as a quiet day. */
async function faultOf(
  viewer: Viewer,
  annotation: Located<Annotation>,
): Promise<Reason | undefined> {
  const [site] = annotationQueries(annotation);
  if (site?.language !== 'promql') return undefined;
  return reasonsIn(await verifyQuery(viewer, site)).find(({ status }) => status === 'fail');
}

function colorOf({ color = 'ANNOTATION_COLOR_DEFAULT' }: Annotation): string {
  const name = color.replace('ANNOTATION_COLOR_', '').toLowerCase();
  return ['default', 'unspecified'].includes(name) ? MUTED_COLOR : cssColor(name);
}

/** The first axis that can show a value of this unit, and what to multiply the value by. */
function axisFor(
  { lines, stacking }: TimeChart,
  stated: NumberFormat,
): { format: NumberFormat; factor: number } | undefined {
  const hasUnit = ({ unit = 'UNIT_UNSPECIFIED' }: NumberFormat): boolean =>
    unit !== 'UNIT_UNSPECIFIED';
  const isShare = stacking === 'relative';
  const formats = isShare ? [{ unit: 'UNIT_PERCENT_ZERO_ONE' }] : lines.map(({ format }) => format);
  for (const format of stacking === 'none' ? formats : formats.slice(0, 1)) {
    const isPlain = !isShare && !(hasUnit(stated) && hasUnit(format));
    const factor = isPlain ? 1 : conversionFactor(stated, format);
    if (factor !== undefined) return { format, factor };
  }
  return undefined;
}
