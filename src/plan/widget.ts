import type { Located } from '../dashboard/layout.js';
import type { Markdown, Widget, WidgetDefinition } from '../dashboard/model.js';
import { listOf } from '../util/words.js';
import type { Identity, PlanContext } from './context.js';
import { withDefaults } from './defaults.js';
import * as definitions from './definitions.js';
import { mergePatch, traced, withRaw, type Draft } from './draft.js';
import type { PlanWidget, WidgetType } from './format.js';
import { compileLineChart } from './line-chart.js';
import { LANGUAGES, planQuery } from './query.js';
import { templateOf } from './templates.js';

type Key = keyof PlanWidget;

const EVERY_WIDGET: Key[] = ['title', 'type', 'description', 'key', 'id', 'ignore', 'raw'];
const QUERY: Key[] = [...LANGUAGES, 'query', 'tier'];
const CHART: Key[] = [...QUERY, 'aggregate', 'groupBy', 'unit', 'customUnit', 'legend'];

/** The keys that mean something for each type. Any other would be dropped in silence, so it is an error. */
const KEYS: Record<WidgetType, Key[]> = {
  gauge: [...CHART, 'min', 'max', 'thresholds'],
  hexagon: [...CHART, 'min', 'max', 'thresholds'],
  lineChart: [...CHART, 'min', 'max', 'queries'],
  barChart: [...CHART, 'min', 'max'],
  horizontalBarChart: [...CHART, 'min', 'max'],
  pieChart: CHART,
  dataTable: [...QUERY, 'columns'],
  markdown: ['text'],
};

export function typeOf({ type, text, columns, queries }: PlanWidget): WidgetType | undefined {
  if (type) return type === 'stat' ? 'gauge' : type;
  if (text !== undefined) return 'markdown';
  return queries ? 'lineChart' : columns === undefined ? undefined : 'dataTable';
}

export function compileWidget(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<Widget> {
  const { node, pointer } = widget;
  const draft = traced(pointer, {
    id: { value: context.idOf(widget, identity) },
    title: traced(`${pointer}/title`, node.title),
    description: traced(`${pointer}/description`, node.description),
    definition: keysFit(widget, context) ? compileDefinition(widget, identity, context) : undefined,
  });
  return withRaw<Widget>(draft, node.raw, pointer);
}

function compileDefinition(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<WidgetDefinition> | undefined {
  const { node, pointer } = widget;
  const type = typeOf(node);
  if (!type) return undefined;
  const query = planQuery(widget, context);
  const defined = (body: Draft<object>): Draft<WidgetDefinition> => ({
    [type]: withDefaults<object>(body, type, node, context),
  });
  if (type === 'markdown' && node.text !== undefined) {
    return defined(
      mergePatch<Markdown>(templateOf(type), {
        markdownText: traced(`${pointer}/text`, node.text),
      }),
    );
  }
  if (type === 'lineChart' && (query || node.queries))
    return defined(compileLineChart(widget, identity, context));
  if (query && type !== 'markdown' && type !== 'lineChart')
    return defined(definitions[type](widget, query, context));

  if (node.raw?.definition) return defined(templateOf(type));
  if (type === 'markdown') context.fail(pointer, 'This markdown widget has no text.', 'Add text.');
  else
    context.fail(pointer, `This ${type} has no query.`, 'Add promql, dataprime, lucene or query.');
  return undefined;
}

function keysFit({ node, pointer }: Located<PlanWidget>, context: PlanContext): boolean {
  const before = context.problems.length;
  const type = typeOf(node);
  const types = Object.keys(KEYS) as WidgetType[];
  const specific = (Object.keys(node) as Key[]).filter((key) => !EVERY_WIDGET.includes(key));
  if (!type) {
    const isAllRaw = specific.length === 0 && (node.raw?.definition ?? node.raw?.reference);
    if (!isAllRaw) context.fail(pointer, 'This widget needs "type".', `Use ${listOf(types)}.`);
    return false;
  }
  for (const key of specific.filter((each) => !KEYS[type].includes(each))) {
    const others = types.filter((other) => KEYS[other].includes(key));
    context.fail(
      `${pointer}/${key}`,
      `A ${type} widget cannot have "${key}".`,
      `Remove it, or change the type to ${listOf(others)}.`,
      'key',
    );
  }
  if (node.aggregate !== undefined && (node.promql ?? node.dataprime ?? node.query) !== undefined) {
    context.fail(
      `${pointer}/aggregate`,
      '"aggregate" is only for Lucene.',
      'Aggregate inside the query instead.',
      'key',
    );
  }
  if (typeof node.legend === 'string' && (type === 'gauge' || type === 'hexagon')) {
    context.fail(
      `${pointer}/legend`,
      `A ${type} cannot name its series.`,
      'Set legend to true or false, or remove it.',
    );
  }
  return context.problems.length === before;
}
