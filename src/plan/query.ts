import type { Located } from '../dashboard/layout.js';
import type { LogsAggregation, ObservationField } from '../dashboard/model.js';
import type { Language } from '../dashboard/queries.js';
import { columnsOf, GENERATED_NAME } from '../dataprime/analysis/scope.js';
import { analyzeDataprime } from '../dataprime/analyze.js';
import { keypathText, parseKeypath, shortKeypathText } from '../dataprime/keypath.js';
import { parsePromql } from '../promql/parse.js';
import { resultLabels } from '../promql/result-labels.js';
import { own } from '../util/json.js';
import { named } from '../util/words.js';
import { listAt, traceOf, type PlanContext } from './context.js';
import { Traced, type Draft } from './draft.js';
import type { QuerySettings, QueryText } from './format.js';
import { compileStructured } from './structured/compile.js';

export const LANGUAGES = ['promql', 'dataprime', 'lucene'] as const;

export const languageOf = (node: QueryText): Language | undefined =>
  node.query ? 'dataprime' : LANGUAGES.find((key) => node[key] !== undefined);

/** A plan's query, with what can be inferred from it. */
export interface PlannedQuery {
  language: Language;
  text: Located<string>;
  /** From `groupBy`, or else from the query. */
  groups: Located<string>[];
  /** A table's columns, as far as the query tells. */
  columns: string[];
  /** False when the query does not parse. `check` reports that; nothing more should be said about it. */
  readable: boolean;
}

const LOG_COLUMNS = ['coralogix.timestamp', 'coralogix.metadata.severity', 'coralogix.text'];

export function planQuery(
  { node, pointer }: Located<QuerySettings>,
  context: PlanContext,
): PlannedQuery | undefined {
  const language = languageOf(node);
  if (!language) return undefined;
  const at = `${pointer}/${node.query ? 'query' : language}`;
  const written = node.query
    ? compileStructured({ node: node.query, pointer: at }, context)
    : node[language];
  const text = { node: written ?? '', pointer: at };
  const { groups, ...inferred } =
    written === undefined ? { groups: [], columns: [], readable: false } : infer(language, written);
  const stated =
    node.groupBy === undefined ? undefined : listAt(node.groupBy, `${pointer}/groupBy`);
  return {
    language,
    text,
    ...inferred,
    groups: stated ?? groups.map((name) => ({ node: name, pointer: text.pointer })),
  };
}

function infer(
  language: Language,
  text: string,
): { groups: string[]; columns: string[]; readable: boolean } {
  if (language === 'lucene') return { groups: [], columns: LOG_COLUMNS, readable: true };
  if (language === 'dataprime') {
    const { result } = analyzeDataprime(text);
    const columns = (result && columnsOf(result)) ?? [];
    const keys = columns.filter(({ type }) => type.grouped && !type.temporal);
    // A key that a later stage reworded is no longer a key, but it is still the text in the row.
    const labels =
      keys.length > 0
        ? keys
        : columns.filter(({ type }) => type.kind === 'string' && type.temporal !== true);
    const groups = labels.map(({ keys }) => shortKeypathText({ root: '$d', keys }));
    // A name that Coralogix makes up is not confirmed, so there it picks the columns itself.
    const isSure =
      !result?.hasUnnamed ||
      !columns.some(({ keys }) => GENERATED_NAME.test(keys.join('.')) && keys.join() !== '_count');
    return {
      groups,
      columns: isSure ? columns.map(({ keys }) => keypathText({ root: '$d', keys })) : [],
      readable: result !== undefined,
    };
  }
  const { root } = parsePromql(text);
  const { named, open } = root ? resultLabels(root) : { named: [], open: true };
  // With labels that only the data knows, Coralogix picks the columns.
  return { groups: named, columns: open ? [] : [...named, '#value'], readable: root !== undefined };
}

interface Logs {
  luceneQuery: Draft<{ value: string }>;
  aggregation: Draft<LogsAggregation>;
  fields: Draft<ObservationField>[];
}

type QueryArm<Metrics, Dataprime, LogsArm> =
  | { metrics: { promqlQuery: Draft<{ value: string }> } & Metrics }
  | { dataprime: { dataprimeQuery: Draft<{ text: string }> } & Dataprime }
  | { logs: LogsArm };

/** A widget's `query`. Each kind of widget has its own keys beside the text, which `extras` gives. */
export function queryArm<const Metrics, Dataprime, LogsArm>(
  settings: Located<QuerySettings>,
  { language, text, groups }: PlannedQuery,
  context: PlanContext,
  extras: { metrics: Metrics; dataprime: Dataprime; logs: (logs: Logs) => LogsArm },
): QueryArm<Metrics, Dataprime, LogsArm> {
  const time = settings.node.time === undefined ? {} : { timeFrame: context.timeFrame(settings) };
  if (language === 'promql')
    return { metrics: { promqlQuery: { value: traceOf(text) }, ...extras.metrics, ...time } };
  if (language === 'dataprime') {
    return {
      dataprime: {
        dataprimeQuery: dataprimeText(settings.node, text),
        ...extras.dataprime,
        ...time,
      },
    };
  }
  const fields = groups.map((group) => context.field(group));
  const logs = {
    luceneQuery: { value: traceOf(text) },
    aggregation: logsAggregation(settings, context),
    fields,
  };
  return { logs: { ...extras.logs(logs), ...time } };
}

/** Generated text is not in the plan, so no finding or fix may point inside it. */
export function dataprimeText(
  { query }: QueryText,
  text: Located<string>,
): Draft<{ text: string }> {
  return query ? new Traced(text.pointer, { text: text.node }) : { text: traceOf(text) };
}

export const FIELD_AGGREGATIONS: Record<string, keyof LogsAggregation> = {
  sum: 'sum',
  avg: 'average',
  min: 'min',
  max: 'max',
  distinct_count: 'countDistinct',
};

export function logsAggregation(
  { node, pointer }: Located<QuerySettings>,
  context: PlanContext,
): Draft<LogsAggregation> {
  const at = `${pointer}/aggregate`;
  const text = node.aggregate?.trim() ?? 'count';
  if (/^count(\(\))?$/i.test(text)) return { count: {} };
  const [, name = '', fraction, field = ''] =
    /^([\w-]+)\(\s*(?:(0?\.\d+)\s*,\s*)?(.+?)\s*\)$/.exec(text) ?? [];
  const kind = fraction
    ? named(name, ['percentile'])
    : own(FIELD_AGGREGATIONS, named(name, Object.keys(FIELD_AGGREGATIONS)) ?? '');
  if (!kind) {
    const help =
      'Use count, sum(field), avg(field), min(field), max(field), distinct_count(field) or percentile(0.95, field).';
    context.fail(at, `"${text}" is not something that a Lucene query can compute.`, help);
    return {};
  }
  const percent = fraction ? Number(`${fraction}e2`) : undefined;
  return new Traced(at, {
    [kind]: { percent, observationField: context.field({ node: field, pointer: at }) },
  });
}

/** A table's column as Coralogix names it: DataPrime columns are full keypaths. */
export function columnName(language: Language, written: string): string {
  const keypath =
    language === 'dataprime' && !written.startsWith('$') ? parseKeypath(written) : undefined;
  return keypath ? keypathText(keypath) : written;
}
