import type { Keypath } from '../dataprime/keypath.js';
import type { Pointer } from '../util/pointer.js';
import { fieldsIn } from './fields.js';
import { located, widgetsOf, type Located } from './layout.js';
import type * as model from './model.js';
import { tierOf, type Tier } from './tier.js';
import {
  QUERY_ARMS,
  type QueryBody,
  type QueryUnion,
  type VisualizationTraits,
  type WidgetTraits,
} from './widgets/description.js';
import { definitionOf, WIDGETS, type WidgetKind } from './widgets/index.js';

export type { Tier };
export type Language = 'promql' | 'dataprime' | 'lucene';
export type Dataset = 'logs' | 'spans';

export interface QueryOwner {
  kind: WidgetKind | 'variable' | 'annotation';
  /** A widget's title, or a variable's or annotation's name. */
  title: string;
  pointer: Pointer;
}

/** One query of a dashboard, with all that is needed to run it. */
export interface QuerySite {
  language: Language;
  text: string;
  /** The query's text, or the object that should hold it. */
  pointer: Pointer;
  owner: QueryOwner;
  tier: Tier;
  /** What a Lucene query searches. */
  dataset: Dataset;
  /** Whether PromQL is asked for one moment rather than over the range. */
  instant: boolean;
  /** Whether the widget asks for the sum, mean or an extreme of a range query's steps, and so means to have them. */
  reduced: boolean;
  hidden: boolean;
  /** The labels or output fields that the widget groups by. */
  groups: Located<string>[];
  /** The fields that a Lucene widget groups by or aggregates. */
  fields: Located<Keypath>[];
  timeFrame?: model.TimeFrameSelect;
  /** The widget's own bucket, as a protobuf duration. */
  bucket?: string;
  /** A line chart's template for naming this query's series. */
  seriesName?: string;
  /** How a dynamic widget draws it. */
  visualization?: VisualizationTraits;
}

type Setting = Pick<QuerySite, 'owner' | 'visualization'> &
  Partial<Pick<QuerySite, 'tier' | 'instant' | 'hidden' | 'timeFrame' | 'bucket' | 'seriesName'>>;

/** The one walker: every query in widgets, variables and annotations, in the dashboard's order. */
export function queriesOf(dashboard: model.Dashboard): QuerySite[] {
  return [...widgetsOf(dashboard).flatMap(widgetQueries), ...queriesOutsideWidgets(dashboard)];
}

export function queriesOutsideWidgets(dashboard: model.Dashboard): QuerySite[] {
  return [
    ...located(dashboard.variablesV2, '/variablesV2').flatMap(variableQueries),
    ...located(dashboard.annotations, '/annotations').flatMap(annotationQueries),
  ];
}

export function widgetQueries(widget: Located<model.Widget>): QuerySite[] {
  const definition = definitionOf(widget);
  if (!definition) return [];
  const owner = { kind: definition.kind, title: widget.node.title ?? '', pointer: widget.pointer };
  const sites: QuerySite[] = [];
  for (const slot of definition.description.queries(definition)) {
    const { query, pointer, tier, hidden, timeFrame, bucket, seriesName, visualization } = slot;
    const setting = { owner, tier, hidden, timeFrame, bucket, seriesName, visualization };
    sites.push(...unionQueries(query, `${pointer}/query`, setting));
  }
  return sites;
}

/** What is known of the kind of widget that a query belongs to. Variables and annotations have none. */
export function widgetTraitsOf({ owner: { kind } }: QuerySite): WidgetTraits | undefined {
  return kind === 'variable' || kind === 'annotation' ? undefined : WIDGETS[kind];
}

function unionQueries(union: QueryUnion | undefined, base: Pointer, setting: Setting): QuerySite[] {
  return QUERY_ARMS.filter((arm) => union?.[arm]).map((arm) =>
    armQuery(arm, union?.[arm] ?? {}, `${base}/${arm}`, setting),
  );
}

function armText(
  arm: keyof QueryUnion,
  body: QueryBody,
  pointer: Pointer,
  setting: Setting,
): QuerySite {
  switch (arm) {
    case 'metrics':
      return site('promql', body.promqlQuery?.value, `${pointer}/promqlQuery/value`, setting);
    case 'dataprime':
      return site(
        'dataprime',
        body.dataprimeQuery?.text,
        `${pointer}/dataprimeQuery/text`,
        setting,
      );
    case 'logs':
    case 'spans':
      return site('lucene', body.luceneQuery?.value, `${pointer}/luceneQuery/value`, setting);
  }
}

function armQuery(
  arm: keyof QueryUnion,
  body: QueryBody,
  pointer: Pointer,
  setting: Setting,
): QuerySite {
  const query = armText(arm, body, pointer, setting);
  query.tier = setting.tier ?? tierOf(body);
  query.timeFrame = body.timeFrame ?? setting.timeFrame;
  if (arm === 'logs' || arm === 'spans') {
    query.dataset = arm;
    query.fields = fieldsIn(body, pointer);
    return query;
  }
  query.groups = located(body.groupNames, `${pointer}/groupNames`).filter(
    (group): group is Located<string> => typeof group.node === 'string',
  );
  query.instant = body.promqlQueryType === 'PROM_QL_QUERY_TYPE_INSTANT';
  query.reduced =
    typeof body.aggregation === 'string' && /_(MIN|MAX|AVG|SUM)$/.test(body.aggregation);
  return query;
}

export function variableQueries({ node, pointer }: Located<model.VariableV2>): QuerySite[] {
  const owner = { kind: 'variable', title: node.name ?? '', pointer } as const;
  const promql = node.source?.query?.metricsQuery?.type?.promqlQuery;
  const dataprime = node.source?.query?.dataprimeQuery?.type?.queryText;
  const base = `${pointer}/source/query`;
  if (promql) {
    const instant = promql.promqlQueryType !== 'PROM_QL_QUERY_TYPE_RANGE';
    return [
      site('promql', promql.query?.value, `${base}/metricsQuery/type/promqlQuery/query/value`, {
        owner,
        instant,
      }),
    ];
  }
  const text = `${base}/dataprimeQuery/type/queryText/query/text`;
  return dataprime
    ? [site('dataprime', dataprime.query?.text, text, { owner, tier: tierOf(dataprime) })]
    : [];
}

export function annotationQueries({ node, pointer }: Located<model.Annotation>): QuerySite[] {
  const owner = { kind: 'annotation', title: node.name ?? '', pointer } as const;
  const setting = { owner, hidden: node.enabled === false };
  const { dataprime, ...others } = node.source ?? {};
  if (!dataprime) return unionQueries(others, `${pointer}/source`, setting);
  return [
    site('dataprime', dataprime.query?.text, `${pointer}/source/dataprime/query/text`, {
      ...setting,
      tier: tierOf(dataprime),
    }),
  ];
}

export function site(
  language: Language,
  text: string | undefined,
  pointer: Pointer,
  {
    owner,
    tier = 'frequent',
    instant = false,
    hidden = false,
    timeFrame,
    bucket,
    seriesName,
    visualization,
  }: Setting,
): QuerySite {
  return {
    language,
    text: text ?? '',
    pointer,
    owner,
    tier,
    dataset: 'logs',
    instant,
    reduced: false,
    hidden,
    groups: [],
    fields: [],
    timeFrame,
    bucket,
    seriesName,
    visualization,
  };
}
