import { located, type Located } from '../../dashboard/layout.js';
import type { CommonUnit, LineChart, LineChartQueryDefinition } from '../../dashboard/model.js';
import { DATA_MODES, type Identity, type PlanContext } from '../context.js';
import { withDefaults } from '../defaults.js';
import { mergePatch, traced, withRaw, type Draft } from '../draft.js';
import type { PlanQuery, PlanWidget, QuerySettings } from '../format.js';
import { planQuery, queryArm, type PlannedQuery } from '../query.js';
import { templateOf } from '../templates.js';
import { chartUnit, type UnitSettings } from '../units.js';
import { CHART_KEYS, type WidgetCompiler } from './compiler.js';

export const lineChart: WidgetCompiler<LineChart> = {
  keys: [...CHART_KEYS, 'min', 'max', 'queries'],
  namesSeries: true,
  compile: ({ widget, query, identity, context }) =>
    query || widget.node.queries ? compileLines(widget, identity, context) : undefined,
};

/** An entry of `queries`, with what it inherits from its widget. */
type Line = Omit<PlanQuery, 'legend'> & QuerySettings;

function compileLines(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<LineChart> {
  const { id, key, raw, queries, ...shared } = widget.node;
  const lines: Located<Line>[] = queries
    ? located(queries, `${widget.pointer}/queries`)
    : [{ ...widget, node: shared }];
  return mergePatch<LineChart>(templateOf('lineChart'), {
    legend: { isVisible: shared.legend !== false },
    queryDefinitions: lines.map((line) => {
      // A query's own unit replaces the widget's, in either spelling.
      const unit = chartUnit(line.node.unit || line.node.customUnit ? line : widget);
      return compileLine({ ...line, node: { ...shared, ...line.node } }, unit, identity, context);
    }),
  });
}

function compileLine(
  line: Located<Line>,
  unit: UnitSettings<CommonUnit>,
  widget: Identity,
  context: PlanContext,
): Draft<LineChartQueryDefinition> {
  const { node, pointer } = line;
  const query = planQuery(line, context);
  if (!query && !node.raw?.query)
    context.fail(
      pointer,
      'This entry of "queries" has no query.',
      'Add promql, dataprime, lucene or query.',
    );

  const definition = mergePatch<LineChartQueryDefinition>(
    traced(pointer, templateOf('lineChart').queryDefinitions?.[0] ?? {}),
    {
      id: context.idOf(
        line,
        context.claim(['query', JSON.stringify(widget), node.key ?? node.name ?? '']),
      ),
      name: traced(`${pointer}/name`, node.name),
      query:
        query &&
        queryArm(line, query, context, {
          metrics: { editorMode: 'METRICS_QUERY_EDITOR_MODE_TEXT' },
          dataprime: {},
          logs: ({ luceneQuery, aggregation, fields }) => ({
            luceneQuery,
            aggregations: [aggregation],
            groupBys: fields,
          }),
        }),
      seriesNameTemplate:
        typeof node.legend === 'string'
          ? traced(`${pointer}/legend`, node.legend)
          : seriesName(node, query),
      ...unit,
      yAxisMin: node.min,
      yAxisMax: node.max,
      dataModeType: DATA_MODES[node.tier ?? context.tier],
    },
  );
  const usual = withDefaults<LineChartQueryDefinition>(definition, 'query', node, context);
  return withRaw<LineChartQueryDefinition>(usual, node.raw, pointer);
}

/** Coralogix names a Lucene chart's series itself; how a template spells their fields is not documented. */
function seriesName({ name }: Line, query: PlannedQuery | undefined): string | undefined {
  if (query?.language === 'lucene' && query.groups.length > 0) return undefined;
  const labels = (query?.groups ?? []).map((group) => `{{${group.node}}}`);
  return [name, ...labels].filter(Boolean).join(' ') || undefined;
}
