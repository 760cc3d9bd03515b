import type { Keypath } from '../dataprime/keypath.js';
import { isObject } from '../util/json.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import { fromObservationField } from './fields.js';
import { kindOf, located, widgetsOf, type Located, type WidgetKind } from './layout.js';
import type * as model from './model.js';

export type Language = 'promql' | 'dataprime' | 'lucene';
export type Tier = 'frequent' | 'archive';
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
}

/** What all the widgets' query objects have in common. */
interface QueryBody {
  promqlQuery?: model.PromQlQuery;
  dataprimeQuery?: model.CommonDataprimeQuery;
  luceneQuery?: model.LuceneQuery;
  promqlQueryType?: model.PromQLQueryType;
  dataModeType?: model.WidgetsCommonDataModeType;
  timeFrame?: model.TimeFrameSelect;
  groupNames?: unknown[];
  aggregation?: unknown;
}
type QueryUnion = Partial<Record<'metrics' | 'dataprime' | Dataset, QueryBody>>;
type Setting = Pick<QuerySite, 'owner'> &
  Partial<Pick<QuerySite, 'tier' | 'instant' | 'hidden' | 'timeFrame' | 'bucket' | 'seriesName'>>;

const ARMS = ['metrics', 'dataprime', 'logs', 'spans'] as const;

/** The one walker: every query in widgets, variables and annotations, in the dashboard's order. */
export function queriesOf(dashboard: model.Dashboard): QuerySite[] {
  return [
    ...widgetsOf(dashboard).flatMap(widgetQueries),
    ...located(dashboard.variablesV2, '/variablesV2').flatMap(variableQueries),
    ...located(dashboard.annotations, '/annotations').flatMap(annotationQueries),
  ];
}

export function widgetQueries({ node, pointer }: Located<model.Widget>): QuerySite[] {
  const kind = kindOf(node);
  if (!kind || kind === 'markdown') return [];
  const owner = { kind, title: node.title ?? '', pointer };
  const base = `${pointer}/definition/${kind}`;
  const { lineChart, dynamic, barChart } = node.definition ?? {};

  if (kind === 'lineChart') {
    return located(lineChart?.queryDefinitions, `${base}/queryDefinitions`).flatMap(
      ({ node: line, pointer }) => {
        const bucket = line.intervalResolution?.manual?.interval ?? line.resolution?.interval;
        const setting = {
          owner,
          tier: tierOf(line),
          hidden: line.isVisible === false,
          bucket,
          seriesName: line.seriesNameTemplate,
        };
        return unionQueries(line.query, `${pointer}/query`, setting);
      },
    );
  }
  if (kind === 'dynamic') {
    const holders = [
      ...located(dynamic?.queryDefinitions, `${base}/queryDefinitions`),
      { node: dynamic, pointer: base },
    ];
    const setting = { owner, timeFrame: dynamic?.timeFrame };
    return holders.flatMap(({ node: holder, pointer }) =>
      unionQueries(holder?.query, `${pointer}/query`, setting),
    );
  }
  const definition = node.definition?.[kind];
  const bucket = barChart?.xAxis?.timeBuckets?.manual?.interval ?? barChart?.xAxis?.time?.interval;
  return unionQueries(definition?.query, `${base}/query`, {
    owner,
    tier: tierOf(definition),
    bucket,
  });
}

function unionQueries(union: QueryUnion | undefined, base: Pointer, setting: Setting): QuerySite[] {
  return ARMS.filter((arm) => union?.[arm]).map((arm) =>
    armQuery(arm, union?.[arm] ?? {}, `${base}/${arm}`, setting),
  );
}

function armQuery(
  arm: keyof QueryUnion,
  body: QueryBody,
  pointer: Pointer,
  setting: Setting,
): QuerySite {
  const query =
    arm === 'metrics'
      ? site('promql', body.promqlQuery?.value, `${pointer}/promqlQuery/value`, setting)
      : arm === 'dataprime'
        ? site('dataprime', body.dataprimeQuery?.text, `${pointer}/dataprimeQuery/text`, setting)
        : site('lucene', body.luceneQuery?.value, `${pointer}/luceneQuery/value`, setting);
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
  query.instant = isInstant(body);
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

function annotationQueries({ node, pointer }: Located<model.Annotation>): QuerySite[] {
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
  };
}

const isInstant = (body: QueryBody): boolean =>
  body.promqlQueryType === 'PROM_QL_QUERY_TYPE_INSTANT';

const tierOf = (holder: Pick<QueryBody, 'dataModeType'> | undefined): Tier =>
  holder?.dataModeType === 'DATA_MODE_TYPE_ARCHIVE' ? 'archive' : 'frequent';

/** Fields sit under a dozen different keys, so they are found by their shape. */
function fieldsIn(node: unknown, pointer: Pointer): Located<Keypath>[] {
  if (typeof node !== 'object' || node === null) return [];
  const isField =
    isObject(node) &&
    Array.isArray(node.keypath) &&
    node.keypath.every((key) => typeof key === 'string');
  const keypath = isField ? fromObservationField(node) : undefined;
  if (keypath) return [{ node: keypath, pointer }];
  return Object.entries(node).flatMap(([key, child]) =>
    fieldsIn(child, childPointer(pointer, key)),
  );
}
