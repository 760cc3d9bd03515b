import type { Located } from '../dashboard/layout.js';
import type * as model from '../dashboard/model.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { DATA_MODES, listAt, traceOf, type PlanContext } from './context.js';
import { mergePatch, traced, type Draft } from './draft.js';
import type { PlanWidget } from './format.js';
import { columnName, queryArm, type PlannedQuery } from './query.js';
import { templateOf } from './templates.js';
import { compileThresholds, rangeOf } from './thresholds.js';
import { chartUnit, gaugeUnit } from './units.js';

// The widget types that have exactly one query.

type Compile<T> = (
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
) => Draft<T>;

const INSTANT = {
  editorMode: 'METRICS_QUERY_EDITOR_MODE_TEXT',
  promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT',
} as const;

export const gauge: Compile<model.WidgetsGauge> = (widget, query, context) => {
  const { node } = widget;
  const range = rangeOf(node, compileThresholds(widget, context));
  // An arc means something only when the top of the range does.
  const hasArc = node.max !== undefined || node.unit === 'percent' || node.unit === 'ratio';
  return mergePatch<model.WidgetsGauge>(templateOf('gauge'), {
    ...valueWidget(widget, query, context),
    ...gaugeUnit(node, range),
    arcDisplay: hasArc ? { valueArc: true, thresholdArc: true } : undefined,
    displaySeriesName: query.groups.length > 0,
  });
};

export const hexagon: Compile<model.Hexagon> = (widget, query, context) =>
  mergePatch<model.Hexagon>(templateOf('hexagon'), {
    ...valueWidget(widget, query, context),
    ...chartUnit(widget.node),
  });

export const pieChart: Compile<model.WidgetsPieChart> = (widget, query, context) => {
  if (query.groups.length === 0 && query.readable && !widget.node.raw) {
    const help =
      query.language === 'promql'
        ? 'Group the query, as in sum by (status) (...).'
        : query.language === 'dataprime'
          ? 'Group the query, as in countby field, or name the field in groupBy.'
          : 'Add groupBy, naming the field.';
    context.fail(
      query.text.pointer,
      'A pie chart needs something to slice by, and this query names no group.',
      help,
    );
  }
  const showLegend = widget.node.legend !== false;
  return mergePatch<model.WidgetsPieChart>(templateOf('pieChart'), {
    ...groupedChart(widget, query, context, true),
    showLegend,
  });
};

export const horizontalBarChart: Compile<model.HorizontalBarChart> = (widget, query, context) => {
  const axis = { yAxisMin: widget.node.min, yAxisMax: widget.node.max };
  return mergePatch<model.HorizontalBarChart>(templateOf('horizontalBarChart'), {
    ...groupedChart(widget, query, context, true),
    ...axis,
  });
};

/** Bars stand for the groups; with no groups, they stand for time buckets. */
export const barChart: Compile<model.BarChart> = (widget, query, context) => {
  const overTime = query.groups.length === 0;
  const template = overTime
    ? { ...templateOf('barChart'), xAxis: { timeBuckets: { auto: {} } } }
    : templateOf('barChart');
  const axis = { yAxisMin: widget.node.min, yAxisMax: widget.node.max };
  return mergePatch<model.BarChart>(template, {
    ...groupedChart(widget, query, context, !overTime),
    ...axis,
  });
};

export const dataTable: Compile<model.DataTable> = (widget, query, context) => {
  const { node, pointer } = widget;
  const inferred = query.columns.map((name) => ({ node: name, pointer: query.text.pointer }));
  const columns: Column[] =
    node.columns === undefined ? inferred : columnsAt(node.columns, `${pointer}/columns`);
  return mergePatch<model.DataTable>(templateOf('dataTable'), {
    query: queryArm(widget, query, context, {
      metrics: INSTANT,
      dataprime: {},
      logs: ({ luceneQuery }) => ({ luceneQuery }),
    }),
    columns: columns.map((column) =>
      traced(column.pointer, {
        field: columnName(query.language, column.node),
        width: column.width,
      }),
    ),
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  });
};

type Column = Located<string> & { width?: number };

function columnsAt(columns: NonNullable<PlanWidget['columns']>, pointer: Pointer): Column[] {
  if (typeof columns === 'string' || Array.isArray(columns)) return listAt(columns, pointer);
  return Object.entries(columns).map(([name, width]) => ({
    node: name,
    pointer: childPointer(pointer, name),
    width: width === 'auto' ? undefined : width,
  }));
}

type Shared<A, B> = { [Key in Exclude<keyof A & keyof B, 'unit'>]?: Draft<A[Key]> };

function valueWidget(
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
): Shared<model.Hexagon, model.WidgetsGauge> {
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

function groupedChart(
  widget: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
  instant: boolean,
): Shared<model.WidgetsPieChart, Omit<model.BarChart, 'stackDefinition'>> {
  const { node, pointer } = widget;
  const groupNames = query.groups.map(traceOf);
  return {
    query: queryArm(widget, query, context, {
      metrics: {
        ...INSTANT,
        ...(!instant && { promqlQueryType: 'PROM_QL_QUERY_TYPE_RANGE' }),
        groupNames,
      },
      dataprime: { groupNames },
      logs: ({ luceneQuery, aggregation, fields }) => ({
        luceneQuery,
        aggregation,
        groupNamesFields: fields,
      }),
    }),
    ...chartUnit(node),
    groupNameTemplate:
      typeof node.legend === 'string' ? traced(`${pointer}/legend`, node.legend) : undefined,
    legend: { isVisible: node.legend !== false },
    dataModeType: DATA_MODES[node.tier ?? context.tier],
  };
}
