import type { Located } from '../../dashboard/layout.js';
import type { VerticalBars, VerticalBarsMulti, WidgetsDynamic } from '../../dashboard/model.js';
import {
  barsAreOverTime,
  barSettings,
  legendTemplate,
  requireGroups,
  requireStackable,
  splitStack,
  type Members,
} from '../chart-keys.js';
import type { PlanContext } from '../context.js';
import { traced, type Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { outputOf } from '../output.js';
import {
  BAR_KEYS,
  type WidgetCompiler,
  type WidgetInput,
  type WidgetKey,
} from '../widgets/compiler.js';
import {
  DYNAMIC_KEYS,
  LEGEND,
  numberFormat,
  visualizing,
  type Source,
  type Visual,
} from './definition.js';
import { categoryFields, timeSeriesFields, valueField } from './fields.js';

const KEYS: WidgetKey[] = [...BAR_KEYS, ...DYNAMIC_KEYS, 'queries'];
/** Bars of several queries share one axis, so these are set once, on the widget. */
const SHARED_KEYS = [
  'unit',
  'customUnit',
  'decimals',
  'limit',
  'colors',
  'scale',
  'min',
  'max',
  'legend',
] as const;

export const barChart: WidgetCompiler<WidgetsDynamic> = {
  keys: KEYS,
  namesSeries: true,
  compile: visualizing((input, first, all) => {
    const { node } = input.widget;
    if (node.queries)
      return {
        promqlType: 'instant',
        visualization: { verticalBarsMulti: severalQueries(input, first, all) },
      };
    const hasTime = outputOf(first.query)?.some(({ role }) => role === 'time');
    if (hasTime || barsAreOverTime(node, first.query)) return overTime(input, first);
    return { promqlType: 'instant', visualization: { verticalBars: oneQuery(input, first) } };
  }),
};

export const horizontalBarChart: WidgetCompiler<WidgetsDynamic> = {
  keys: KEYS,
  namesSeries: true,
  compile: visualizing((input, first, all) => ({
    promqlType: 'instant',
    visualization: input.widget.node.queries
      ? { horizontalBarsMulti: severalQueries(input, first, all) }
      : { horizontalBars: oneQuery(input, first) },
  })),
};

function look(
  widget: Located<PlanWidget>,
): Members<VerticalBars, 'unit' | 'customUnit' | 'decimalPrecision' | 'colorScheme' | 'legend'> {
  const { node, pointer } = widget;
  return {
    ...numberFormat(widget),
    colorScheme: traced(`${pointer}/colors`, node.colors),
    legend: { isVisible: node.legend !== false, ...LEGEND },
  };
}

function overTime({ widget, context }: WidgetInput, source: Source): Visual {
  requireStackable(widget, source.query, context, 1);
  const { maxBarsPerChart: maxSlicesPerBar, ...axis } = barSettings(widget);
  const fields = timeSeriesFields(source, context);
  return {
    promqlType: 'range',
    visualization: {
      timeSeriesBars: {
        ...fields,
        ...look(widget),
        ...axis,
        maxSlicesPerBar,
        seriesNameTemplate: legendTemplate(widget),
      },
    },
  };
}

function oneQuery(
  { widget, context }: WidgetInput,
  source: Source,
): Draft<Omit<VerticalBars, 'barValueDisplay'>> {
  requireGroups('Bars need something to stand for', widget, source.query, context);
  requireStackable(widget, source.query, context, 2);
  const [categories, stack] = splitStack(widget.node, categoryFields(source, context));
  return {
    valueField: valueField(source, context),
    categoryFields: categories,
    subCategoryFields: stack && [stack],
    ...look(widget),
    ...barSettings(widget),
    groupNameTemplate: legendTemplate(widget),
    sortBy: 'SORT_BY_TYPE_VALUE',
  };
}

function severalQueries(
  { widget, context }: WidgetInput,
  first: Source,
  all: Source[],
): Draft<Omit<VerticalBarsMulti, 'barValueDisplay'>> {
  requireGroups('Bars need something to stand for', widget, first.query, context);
  if (widget.node.stack) {
    context.fail(
      `${widget.pointer}/stack`,
      'Bars of several queries stand side by side.',
      'To stack them, use one query with two groups.',
    );
  }
  for (const source of all) requireAlike(source, first, widget.node, context);
  return {
    categoryFields: categoryFields(first, context),
    queryFieldSettings: all.map((source) => ({
      queryId: source.id,
      valueField: valueField(source, context),
    })),
    ...look(widget),
    ...barSettings(widget),
    groupNameTemplate: legendTemplate(widget),
  };
}

function requireAlike(
  { node, pointer, query }: Source,
  first: Source,
  widget: PlanWidget,
  context: PlanContext,
): void {
  for (const key of SHARED_KEYS.filter(
    (each) => node[each] !== undefined && node[each] !== widget[each],
  )) {
    context.fail(
      `${pointer}/${key}`,
      `The queries of a bar chart share one "${key}".`,
      'Move it to the widget.',
      'key',
    );
  }
  const [ours, theirs] = [query, first.query].map(({ groups }) =>
    groups
      .map((group) => group.node)
      .sort()
      .join(', '),
  );
  if (ours === theirs || !query.readable || !first.query.readable) return;
  context.fail(
    query.text.pointer,
    'The queries of a bar chart must have the same groups.',
    `Group this one by ${theirs} too.`,
  );
}
