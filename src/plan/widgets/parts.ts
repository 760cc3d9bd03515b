import type { Located } from '../../dashboard/layout.js';
import type {
  CommonAggregation,
  WidgetsGauge,
  Hexagon,
  WidgetsPieChart,
  BarChart,
} from '../../dashboard/model.js';
import { legendTemplate, splitStack } from '../chart-keys.js';
import { DATA_MODES, traceOf, type PlanContext } from '../context.js';
import { traced, type Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { queryArm, type PlannedQuery } from '../query.js';
import { compileThresholds, rangeOf } from '../thresholds.js';
import { chartUnit } from '../units.js';

// What several kinds of widget compile in the same way.

export const INSTANT = {
  editorMode: 'METRICS_QUERY_EDITOR_MODE_TEXT',
  promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT',
} as const;

const RANGE = { promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE' } as const;

export const REDUCERS = {
  last: 'AGGREGATION_LAST',
  min: 'AGGREGATION_MIN',
  max: 'AGGREGATION_MAX',
  avg: 'AGGREGATION_AVG',
  sum: 'AGGREGATION_SUM',
} as const;

type Shared<A, B> = { [Key in Exclude<keyof A & keyof B, 'unit'>]?: Draft<A[Key]> };

export function valueWidget(
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
): Shared<Hexagon, WidgetsGauge> {
  const { node, pointer } = widget;
  const thresholds = compileThresholds(widget, context);
  const { min, max } = rangeOf(node, thresholds);
  return {
    query: queryArm(widget, query, context, {
      metrics: { ...INSTANT, ...reducing(widget) },
      dataprime: {},
      logs: ({ luceneQuery, aggregation, fields }) => ({
        luceneQuery,
        logsAggregation: aggregation,
        groupBy: fields,
      }),
    }),
    decimal: traced(`${pointer}/decimals`, node.decimals),
    min: traced(`${pointer}/min`, min),
    max: traced(`${pointer}/max`, max),
    thresholds: traced(`${pointer}/thresholds`, thresholds.map(traceOf)),
    legend: typeof node.legend === 'boolean' ? { isVisible: node.legend } : undefined,
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  };
}

/** Pies and bars. With `stack`, the last group becomes the parts of each bar. */
export function groupedChart(
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
  promqlType: 'instant' | 'range',
): Shared<WidgetsPieChart, Omit<BarChart, 'stackDefinition'>> {
  const { node, pointer } = widget;
  const [groupNames, stackedGroupName] = splitStack(node, query.groups.map(traceOf));
  return {
    query: queryArm(widget, query, context, {
      metrics: {
        ...INSTANT,
        ...(promqlType === 'range' && RANGE),
        ...reducing(widget),
        groupNames,
        stackedGroupName,
      },
      dataprime: { groupNames, stackedGroupName },
      logs: ({ luceneQuery, aggregation, fields }) => {
        const [groupNamesFields, stackedGroupNameField] = splitStack(node, fields);
        return { luceneQuery, aggregation, groupNamesFields, stackedGroupNameField };
      },
    }),
    ...chartUnit(widget),
    decimal: traced(`${pointer}/decimals`, node.decimals),
    colorScheme: traced(`${pointer}/colors`, node.colors),
    groupNameTemplate: legendTemplate(widget),
    legend: { isVisible: node.legend !== false },
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  };
}

function reducing({ node: { reduce }, pointer }: Located<PlanWidget>): {
  aggregation?: Draft<CommonAggregation>;
} {
  return reduce ? { ...RANGE, aggregation: traced(`${pointer}/reduce`, REDUCERS[reduce]) } : {};
}
