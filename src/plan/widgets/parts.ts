import type { Located } from '../../dashboard/layout.js';
import type { WidgetsGauge, Hexagon, WidgetsPieChart, BarChart } from '../../dashboard/model.js';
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
      metrics: INSTANT,
      dataprime: {},
      logs: ({ luceneQuery, aggregation, fields }) => ({
        luceneQuery,
        logsAggregation: aggregation,
        groupBy: fields,
      }),
    }),
    min: traced(`${pointer}/min`, min),
    max: traced(`${pointer}/max`, max),
    thresholds: traced(`${pointer}/thresholds`, thresholds.map(traceOf)),
    legend: typeof node.legend === 'boolean' ? { isVisible: node.legend } : undefined,
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  };
}

export function groupedChart(
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
  promqlType: 'instant' | 'range',
): Shared<WidgetsPieChart, Omit<BarChart, 'stackDefinition'>> {
  const { node, pointer } = widget;
  const groupNames = query.groups.map(traceOf);
  return {
    query: queryArm(widget, query, context, {
      metrics: {
        ...INSTANT,
        ...(promqlType === 'range' && { promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE' }),
        groupNames,
      },
      dataprime: { groupNames },
      logs: ({ luceneQuery, aggregation, fields }) => ({
        luceneQuery,
        aggregation,
        groupNamesFields: fields,
      }),
    }),
    ...chartUnit(widget),
    groupNameTemplate:
      typeof node.legend === 'string' ? traced(`${pointer}/legend`, node.legend) : undefined,
    legend: { isVisible: node.legend !== false },
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  };
}
