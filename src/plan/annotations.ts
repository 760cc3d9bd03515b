import { toObservationField } from '../dashboard/fields.js';
import type { Located } from '../dashboard/layout.js';
import type { Annotation, AnnotationSource, DataprimeSource } from '../dashboard/model.js';
import { childPointer } from '../util/pointer.js';
import { DATA_MODES, traceOf, type Identity, type PlanContext } from './context.js';
import { traced, withRaw, type Draft } from './draft.js';
import { columnField } from './dynamic/fields.js';
import type { PlanAnnotation, PlanThreshold, PlanWidget } from './format.js';
import type { Owner } from './links.js';
import { outputOf } from './output.js';
import { solidColor } from './palette.js';
import { dataprimeText, planQuery, type PlannedQuery } from './query.js';
import { seriesOf } from './series.js';
import { compileThresholds } from './thresholds.js';

const ROW_TIME = {
  instant: { timestampField: toObservationField({ root: '$m', keys: ['timestamp'] }) },
};
const LONGEST_NAME = 100;
const MOST_LABELS = 10;

export function compileAnnotation(
  annotation: Located<PlanAnnotation>,
  context: PlanContext,
): Draft<Annotation> {
  const { node, pointer } = annotation;
  const query = planQuery(annotation, context);
  if (!query && !node.raw?.source)
    context.fail(
      pointer,
      'This annotation has no query.',
      'Add promql, dataprime, lucene or query.',
    );
  if (node.source && query && query.language !== 'lucene') {
    context.fail(`${pointer}/source`, '"source" is only for Lucene.', 'Remove it.', 'key');
  }
  const color =
    node.color === undefined
      ? 'DEFAULT'
      : solidColor({ node: node.color, pointer: `${pointer}/color` }, context);
  const draft = traced(pointer, {
    id: context.idOf(annotation, context.claim(['annotation', node.key ?? node.name])),
    name: traced(`${pointer}/name`, node.name),
    description: traced(`${pointer}/description`, node.description),
    enabled: node.enabled ?? true,
    color: `ANNOTATION_COLOR_${color}` as const,
    scope: { allWidgets: {} },
    source: query && sourceOf(annotation, query, context),
  });
  return withRaw<Annotation>(draft, node.raw, pointer);
}

function sourceOf(
  { node, pointer }: Located<PlanAnnotation>,
  query: PlannedQuery,
  context: PlanContext,
): Draft<AnnotationSource> {
  const messageTemplate = traced(`${pointer}/text`, node.text);
  const value = traceOf(query.text);
  if (query.language === 'promql') {
    // What `startTimeMetric` does is not confirmed, and Coralogix accepts no strategy too.
    return {
      metrics: {
        promqlQuery: { value },
        labels: query.groups.slice(0, MOST_LABELS).map(traceOf),
        messageTemplate,
      },
    };
  }
  const shared = { messageTemplate, dataModeType: DATA_MODES[node.tier ?? context.tier] };
  if (query.language === 'lucene')
    return { [node.source ?? 'logs']: { luceneQuery: { value }, strategy: ROW_TIME, ...shared } };
  return {
    dataprime: {
      query: dataprimeText(node, query.text),
      ...eventFields(query, context),
      ...shared,
    },
  };
}

/** The first time in a row places the event, and the other columns describe it. */
function eventFields(
  query: PlannedQuery,
  context: PlanContext,
): Pick<Exclude<Draft<DataprimeSource>, { origin: string }>, 'strategy' | 'labelFields'> {
  const columns = outputOf(query);
  if (!columns) return { strategy: ROW_TIME };
  const time = columns.find(({ role }) => role === 'time');
  if (!time) {
    context.fail(
      query.text.pointer,
      'An annotation needs a time in each row, and this query keeps none.',
      'Keep one, as in choose $m.timestamp as at.',
    );
    return {};
  }
  const labels = columns.filter((column) => column !== time && !column.needsAlias);
  return {
    strategy: { instant: { timestampField: columnField(time, query, context) } },
    labelFields: labels.map((column) => columnField(column, query, context)),
  };
}

/** Coralogix's line chart has no thresholds, but a horizontal annotation on that one widget draws the same line. */
export function compileThresholdLines(
  widget: Located<PlanWidget>,
  owner: Owner,
  context: PlanContext,
): Draft<Annotation>[] {
  const { node, pointer } = widget;
  const before = context.problems.length;
  compileThresholds(widget, context);
  if (context.problems.length > before) return [];
  // The line is measured in the unit of the chart's first query.
  const unit = seriesOf(widget)[0]?.unit;
  return Object.entries(node.thresholds ?? {}).map(([key, band]) => {
    const at = childPointer(`${pointer}/thresholds`, key);
    const { color, label, id }: Exclude<PlanThreshold, string> =
      typeof band === 'string' ? { color: band } : band;
    const value = Number(key);
    const identity: Identity = ['threshold', JSON.stringify(owner.identity), value];
    return traced(at, {
      id: context.idOf({ node: { id }, pointer: at }, identity),
      name: thresholdName(node.title, value, label),
      enabled: true,
      color: `ANNOTATION_COLOR_${solidColor({ node: color, pointer: at }, context)}` as const,
      scope: { specificWidgets: { widgetIds: [owner.id] } },
      source: {
        manual: {
          orientation: 'ANNOTATION_ORIENTATION_HORIZONTAL' as const,
          strategy: { instant: { value, ...unit } },
        },
      },
    });
  });
}

export function thresholdName(title: string | undefined, value: number, label?: string): string {
  const ending = `: ${value}`;
  return (
    label ?? [...(title ?? 'Threshold')].slice(0, LONGEST_NAME - ending.length).join('') + ending
  );
}
