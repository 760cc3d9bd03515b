import { widgetTraitsOf, type QuerySite } from '../dashboard/queries.js';
import { keypathText, type Keypath } from '../dataprime/keypath.js';
import { stringLiteral } from '../dataprime/literals.js';
import { formatDuration } from '../util/duration.js';
import type { Filled } from './fill.js';
import { groupFields, stackField, type Aggregation, type Body } from './body.js';
import { keypathOf } from './fields.js';

interface Measure {
  name: string;
  call: string;
  field?: Keypath;
}

export const TIME_COLUMN = '_time';

/** How Coralogix spells these functions in a column's name is not confirmed. */
const SPELLINGS: Record<string, string> = {
  avg: 'avg|average',
  distinct_count: 'count_?distinct|distinct_?count',
  percentile: 'percentile\\w*|p\\d+',
};

const COUNT: Measure = { name: 'count', call: 'count()' };
const FUNCTIONS = {
  countDistinct: 'distinct_count',
  sum: 'sum',
  average: 'avg',
  min: 'min',
  max: 'max',
};
const DURATION_CALLS: Record<string, string> = {
  MIN: 'min(',
  MAX: 'max(',
  AVERAGE: 'avg(',
  SUM: 'sum(',
  PERCENTILE_50: 'percentile(0.5, ',
  PERCENTILE_95: 'percentile(0.95, ',
  PERCENTILE_99: 'percentile(0.99, ',
};

/** A Lucene widget keeps its groups and aggregations beside the search. This says all of it in DataPrime. */
export function luceneAsDataprime(
  site: QuerySite,
  body: Body,
  { text, interval }: Filled,
  overTime: boolean,
): string {
  const search = luceneSearch(site, text);
  const fields = [...groupFields(body), stackField(body)].filter((field) => field !== undefined);
  const keys = [
    ...new Set(fields.map((field) => `${keypathText(field)} as ${alias(field.keys.join('.'))}`)),
  ];
  const measures = measuresOf(body);
  // A dynamic widget does not count unless it is told to.
  if (overTime && (measures.length > 0 || !site.visualization))
    keys.push(`roundTime($m.timestamp, ${formatDuration(interval)}) as ${alias(TIME_COLUMN)}`);
  const listsRows = widgetTraitsOf(site)?.listsRows && keys.length + measures.length === 0;
  if (listsRows) return `${search} | orderby $m.timestamp desc`;
  const calls = new Map(
    (measures.length > 0 ? measures : [COUNT]).map(({ name, call }) => [name, call]),
  );
  const aggregates = [...calls].map(([name, call]) => `${call} as ${alias(name)}`).join(', ');
  return `${search} | ${keys.length > 0 ? `groupby ${keys.join(', ')} ` : ''}aggregate ${aggregates}`;
}

export const luceneSearch = ({ dataset }: QuerySite, text: string): string =>
  text.trim() ? `source ${dataset} | lucene ${stringLiteral(text)}` : `source ${dataset}`;

/** Whether the widget computes something from a field, rather than counting or listing rows. */
export const measuresField = (body: Body): boolean =>
  measuresOf(body).some(({ call }) => call !== COUNT.call);

/** What the widget groups by or aggregates, however it spells the field. */
export const fieldsBesideSearch = (body: Body): Keypath[] =>
  [...groupFields(body), stackField(body), ...measuresOf(body).map(({ field }) => field)].filter(
    (field) => field !== undefined,
  );

/** A dynamic widget names an aggregate by its function and position. `alias` is its name in our rows. */
export function aggregateColumns(body: Body): { name: string; spellings: RegExp; alias: string }[] {
  const measures = measuresOf(body);
  const isCounted = measures.length === 0 && groupFields(body).length > 0;
  return (isCounted ? [COUNT] : measures).map(({ name, call }, index) => {
    const [callee = ''] = call.split('(');
    const spellings = new RegExp(`^(${SPELLINGS[callee] ?? callee})_${index}$`, 'i');
    return { name: `${callee}_${index}`, spellings, alias: name };
  });
}

const alias = (name: string): string => keypathText({ root: '$d', keys: [name] });

function measuresOf({
  grouping,
  aggregations,
  aggregation,
  logsAggregation,
  spansAggregation,
}: Body): Measure[] {
  if (grouping?.aggregations) {
    return grouping.aggregations
      .filter(({ isVisible }) => isVisible !== false)
      .map(({ name, aggregation: each = {} }) => ({ ...measureOf(each), ...(name && { name }) }));
  }
  return (aggregations ?? [logsAggregation, spansAggregation, aggregation].flat())
    .filter((each) => typeof each === 'object')
    .map(measureOf);
}

function measureOf(aggregation: Aggregation): Measure {
  const { metricAggregation, dimensionAggregation, percentile } = aggregation;
  if (metricAggregation) {
    const type = metricAggregation.aggregationType?.replace('METRIC_AGGREGATION_TYPE_', '') ?? '';
    return {
      name: `${type.toLowerCase()} of duration`,
      call: `${DURATION_CALLS[type] ?? 'avg('}$m.duration)`,
    };
  }
  if (dimensionAggregation) {
    return dimensionAggregation.aggregationType === 'DIMENSION_AGGREGATION_TYPE_ERROR_COUNT'
      ? { name: 'errors', call: "count_if($d.tags.error:string == 'true')" }
      : { name: 'traces', call: 'distinct_count($d.traceID)' };
  }
  const kind = (Object.keys(FUNCTIONS) as (keyof typeof FUNCTIONS)[]).find(
    (each) => aggregation[each],
  );
  const target = kind ? aggregation[kind] : percentile;
  const field = keypathOf(target?.observationField) ?? keypathOf(target?.field);
  if (!field) return COUNT;
  const [path, label] = [keypathText(field), field.keys.join('.')];
  const operand = kind === 'countDistinct' || field.root === '$m' ? path : `${path}:number`;
  if (kind)
    return {
      name: `${FUNCTIONS[kind]} of ${label}`,
      call: `${FUNCTIONS[kind]}(${operand})`,
      field,
    };
  const percent = percentile?.percent ?? 50;
  return {
    name: `p${percent} of ${label}`,
    call: `percentile(${Number(`${percent}e-2`)}, ${operand})`,
    field,
  };
}
