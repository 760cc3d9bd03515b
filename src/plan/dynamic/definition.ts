import type { Located } from '../../dashboard/layout.js';
import type {
  DynamicQuery,
  DynamicQueryDefinition,
  Visualization,
  WidgetsDynamic,
} from '../../dashboard/model.js';
import { DATA_MODES, traceOf, type PlanContext } from '../context.js';
import { displayKeysOf, withDisplayKeys } from '../display-keys.js';
import { traced, withRaw, type Draft } from '../draft.js';
import type { NumberKeys } from '../format.js';
import { dataprimeText, logsAggregation, type PlannedQuery } from '../query.js';
import { seriesId, seriesOf, seriesQuery, type Series } from '../series.js';
import { chartUnit } from '../units.js';
import type { WidgetCompiler, WidgetInput, WidgetKey } from '../widgets/compiler.js';

/** What each dynamic widget's entry of `queryDefinitions` takes. */
export const DEFINITION_KEYS: WidgetKey[] = [
  'source',
  'queryId',
  'queryName',
  ...displayKeysOf('dynamic'),
];
/** What only a dynamic widget's query can say. */
export const DYNAMIC_KEYS: WidgetKey[] = [...DEFINITION_KEYS, 'value'];

export const LEGEND = {
  columns: [],
  groupByQuery: true,
  placement: 'LEGEND_PLACEMENT_AUTO' as const,
};

const PROMQL_TYPES = {
  instant: 'PROM_QL_QUERY_TYPE_INSTANT',
  range: 'PROM_QL_QUERY_TYPE_RANGE',
} as const;

/** One query of a dynamic widget. */
export interface Source extends Series {
  id: Draft<string>;
  query: PlannedQuery;
}

export interface Visual {
  visualization: Draft<Visualization>;
  promqlType: keyof typeof PROMQL_TYPES;
  /** Whether Lucene gives its rows as they are. */
  listsRows?: boolean;
}

type Visualize = (input: WidgetInput, first: Source, all: Source[]) => Visual;

/** A dynamic widget is its queries, which are the same for every type, and a visualization. */
export function visualizing(visualize: Visualize): WidgetCompiler<WidgetsDynamic>['compile'] {
  return (input) => {
    const { widget, identity, context } = input;
    if (!input.query && !widget.node.queries) return undefined;
    const sources = seriesOf(widget).flatMap((series): Source[] => {
      const query = input.query ?? seriesQuery(series, context);
      return query ? [{ ...series, query, id: seriesId(series, identity, context) }] : [];
    });
    const [first] = sources;
    if (!first) return {};
    for (const { node, pointer } of sources) {
      if (node.time === widget.node.time) continue;
      context.fail(
        `${pointer}/time`,
        'The queries of a dynamic widget share one time range.',
        'Move time to the widget.',
        'key',
      );
    }
    const visual = visualize(input, first, sources);
    return {
      queryDefinitions: sources.map((source) => definitionOf(source, visual, context)),
      visualization: visual.visualization,
      timeFrame: context.timeFrame(widget),
    };
  };
}

function definitionOf(
  source: Source,
  visual: Visual,
  context: PlanContext,
): Draft<DynamicQueryDefinition> {
  const { node, pointer, id } = source;
  const draft = traced(pointer, {
    id,
    name: traced(`${pointer}/name`, node.name),
    query: queryOf(source, visual, context),
  });
  const displayed = withDisplayKeys<DynamicQueryDefinition>(draft, 'dynamic', source);
  return withRaw<DynamicQueryDefinition>(displayed, node.raw, pointer);
}

function queryOf(
  source: Source,
  { promqlType, listsRows }: Visual,
  context: PlanContext,
): Draft<DynamicQuery> {
  const { node, query } = source;
  const value = traceOf(query.text);
  if (query.language === 'promql') {
    const editorMode = 'METRICS_QUERY_EDITOR_MODE_TEXT';
    return {
      metrics: { promqlQuery: { value }, promqlQueryType: PROMQL_TYPES[promqlType], editorMode },
    };
  }
  const dataModeType = DATA_MODES[node.tier ?? context.tier];
  if (query.language === 'dataprime')
    return { dataprime: { dataprimeQuery: dataprimeText(node, query.text), dataModeType } };
  const aggregated = !listsRows && {
    groupBy: query.groups.map((group) => context.field(group)),
    aggregation: [logsAggregation(source, context)],
  };
  return { [node.source ?? 'logs']: { luceneQuery: { value }, ...aggregated, dataModeType } };
}

/** A dynamic widget counts its digits in `decimalPrecision`. */
export function numberFormat({
  node,
  pointer,
}: Located<NumberKeys>): ReturnType<typeof chartUnit> & { decimalPrecision?: Draft<number> } {
  return {
    ...chartUnit({ node, pointer }),
    decimalPrecision: traced(`${pointer}/decimals`, node.decimals),
  };
}
