import type { Located } from '../../dashboard/layout.js';
import type { LineChart, LineChartQueryDefinition } from '../../dashboard/model.js';
import { lineSettings, seriesSettings } from '../chart-keys.js';
import { DATA_MODES, type Identity, type PlanContext } from '../context.js';
import { withDefaults } from '../defaults.js';
import { displayKeysOf, withDisplayKeys } from '../display-keys.js';
import { mergePatch, traced, withRaw, type Draft } from '../draft.js';
import type { PlanWidget } from '../format.js';
import { queryArm } from '../query.js';
import { seriesId, seriesName, seriesOf, seriesQuery, type Series } from '../series.js';
import { templateOf } from '../templates.js';
import { LINE_KEYS, type WidgetCompiler } from './compiler.js';

export const lineChart: WidgetCompiler<LineChart> = {
  keys: [...LINE_KEYS, ...displayKeysOf('lineChart'), ...displayKeysOf('query')],
  namesSeries: true,
  compile: ({ widget, query, identity, context }) =>
    query || widget.node.queries ? compileLines(widget, identity, context) : undefined,
};

function compileLines(
  widget: Located<PlanWidget>,
  identity: Identity,
  context: PlanContext,
): Draft<LineChart> {
  const { node } = widget;
  return mergePatch<LineChart>(templateOf('lineChart'), {
    legend: { isVisible: node.legend !== false },
    ...lineSettings(node),
    queryDefinitions: seriesOf(widget).map((line) => compileLine(line, identity, context)),
  });
}

function compileLine(
  line: Series,
  widget: Identity,
  context: PlanContext,
): Draft<LineChartQueryDefinition> {
  const { node, pointer } = line;
  const query = seriesQuery(line, context);

  const definition = mergePatch<LineChartQueryDefinition>(
    traced(pointer, templateOf('lineChart').queryDefinitions?.[0] ?? {}),
    {
      id: seriesId(line, widget, context),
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
      seriesNameTemplate: seriesName(line, query),
      ...line.unit,
      yAxisMin: node.min,
      yAxisMax: node.max,
      decimal: traced(`${pointer}/decimals`, node.decimals),
      ...seriesSettings(line),
      dataModeType: DATA_MODES[node.tier ?? context.tier],
    },
  );
  const usual = withDefaults<LineChartQueryDefinition>(definition, 'query', node, context);
  const displayed = withDisplayKeys<LineChartQueryDefinition>(usual, 'query', line);
  return withRaw<LineChartQueryDefinition>(displayed, node.raw, pointer);
}
