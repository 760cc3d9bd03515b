import type { PlanQuery } from '../../plan/format.js';
import { asList, at, own, type JsonObject } from '../../util/json.js';
import { fillTemplate } from '../../viewer/naming.js';
import { Unconvertible } from '../grades.js';
import type { Target } from '../model.js';
import { isOn, listIn, numberIn, textIn } from '../read/values.js';
import { replaceReferences } from '../references.js';
import { respellText, savedValue, withSaved } from '../variables/text.js';
import { noteUse, type Scope } from '../variables/variable.js';
import { fieldOf } from './fields.js';

/** One Lucene query. An Elasticsearch query gives one for each of its metrics and filters. */
export interface Search extends PlanQuery {
  name: string;
  groupBy?: string[];
  listsRows: boolean;
  isOverTime: boolean;
}

const FUNCTIONS: Record<string, string> = {
  avg: 'avg',
  sum: 'sum',
  min: 'min',
  max: 'max',
  cardinality: 'distinct_count',
};
const RAW = new Set(['logs', 'raw_data', 'raw_document']);
const DEFAULT_PERCENTS = [25, 50, 75, 95, 99];

export function searchesOf({ spec, refId }: Target, scope: Scope): Search[] {
  const { notes } = scope;
  const language = textIn(spec.queryType) ?? 'lucene';
  if (language.toLowerCase() !== 'lucene')
    throw new Unconvertible(`Its query is in ${language}, and only Lucene is converted.`);
  notes.lossy('Log fields may have other names in Coralogix; verify looks them up.');
  const buckets = listIn(spec.bucketAggs);
  const stray = buckets.find(
    ({ type }) => !/^(terms|filters|date_histogram)$/.test(textIn(type) ?? ''),
  );
  if (stray) throw new Unconvertible(`Coralogix cannot group logs by ${textIn(stray.type)}.`);
  const timeField = textIn(spec.timeField) ?? '@timestamp';
  if (!/^(@|coralogix\.)?timestamp$/.test(timeField))
    notes.lossy(`Grafana placed each log by ${timeField}, and Coralogix uses its own time.`);

  const terms = buckets.filter(({ type }) => type === 'terms');
  if (terms.some(({ settings }) => numberIn(at(settings, 'size')) !== 0))
    notes.lossy('Grafana kept only the top groups, and here they are all shown.');
  for (const { settings } of buckets) {
    const interval = textIn(at(settings, 'interval')) ?? 'auto';
    if (interval !== 'auto') notes.lossy(`Its steps of ${interval} follow the range here.`);
    if (at(settings, 'missing') || (numberIn(at(settings, 'min_doc_count')) ?? 0) > 1)
      notes.lossy('Its settings for small groups and for logs without the field are left out.');
  }
  const groupBy = terms.map(({ field }) => fieldIn(field, scope));
  const isOverTime = buckets.some(({ type }) => type === 'date_histogram');
  const search = luceneOf(textIn(spec.query) ?? '', scope);
  const metrics = listIn(spec.metrics).filter(({ hide }) => !isOn(hide));
  if (metrics.some(({ type }) => RAW.has(textIn(type) ?? '')))
    return [{ name: refId, lucene: search, listsRows: true, isOverTime: false }];

  const alias = fillTemplate(textIn(spec.alias) ?? '', () => '').replace(/^[\s:-]+|[\s:-]+$/g, '');
  const aggregates =
    metrics.length > 0 ? metrics.flatMap((each) => aggregatesOf(each, scope)) : ['count'];
  return filtered(search, buckets, scope).flatMap(({ label, lucene }) =>
    aggregates.map((aggregate) => {
      const tellsApart = aggregates.length > 1 || !(alias || label);
      return {
        name: [alias && respellText(alias, scope), label, tellsApart && aggregate]
          .filter(Boolean)
          .join(' '),
        lucene,
        aggregate: aggregate === 'count' ? undefined : aggregate,
        groupBy: groupBy.length > 0 ? groupBy : undefined,
        listsRows: false,
        isOverTime,
      };
    }),
  );
}

function aggregatesOf(metric: JsonObject, scope: Scope): string[] {
  const type = textIn(metric.type) ?? 'count';
  if (type === 'count') return ['count'];
  if (at(metric, 'settings', 'script') || metric.inlineScript)
    throw new Unconvertible('Its metric is computed by a script.');
  const name = own(FUNCTIONS, type);
  if (name) return [`${name}(${fieldIn(metric.field, scope)})`];
  if (type !== 'percentiles') throw new Unconvertible(`Coralogix has no metric like ${type}.`);
  const percents = asList(at(metric, 'settings', 'percents')).flatMap(
    (each) => numberIn(each) ?? [],
  );
  const field = fieldIn(metric.field, scope);
  return (percents.length > 0 ? percents : DEFAULT_PERCENTS).map((percent) =>
    percent >= 100 ? `max(${field})` : `percentile(${Number(`${percent}e-2`)}, ${field})`,
  );
}

function filtered(
  search: string,
  buckets: JsonObject[],
  scope: Scope,
): { label?: string; lucene: string }[] {
  const [bucket, second] = buckets.filter(({ type }) => type === 'filters');
  if (second) throw new Unconvertible('It groups by filters twice.');
  if (!bucket) return [{ lucene: search }];
  return listIn(at(bucket, 'settings', 'filters')).map(({ query, label }) => {
    const parts = [search, luceneOf(textIn(query) ?? '', scope)].filter(Boolean);
    const lucene = parts.length > 1 ? parts.map((part) => `(${part})`).join(' AND ') : parts.join();
    return { label: textIn(label) ?? textIn(query), lucene };
  });
}

function fieldIn(field: JsonObject[string] | undefined, scope: Scope): string {
  return fieldOf(withSaved(textIn(field) ?? '', scope));
}

/** Coralogix quotes a variable's values itself. */
export function luceneOf(query: string, scope: Scope): string {
  const text = replaceReferences(query.trim(), ({ name }) => {
    if (name.startsWith('__')) throw new Unconvertible(`A search cannot use $${name}.`);
    const variable = scope.variables.find(name);
    if (!variable?.picker) return variable && savedValue(variable, scope);
    noteUse(variable, scope);
    return `\${${variable.name}}`;
  });
  return text === '*' ? '' : text.replace(/"(\$\{\w+\})"/g, '$1');
}
