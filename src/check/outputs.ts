import { fromObservationField } from '../dashboard/fields.js';
import type { Logs } from '../dashboard/model.js';
import type { QuerySite } from '../dashboard/queries.js';
import { mayBeImplicitTime } from '../dashboard/read-fields.js';
import type { VisualField } from '../dashboard/widgets/description.js';
import { lookUp } from '../dataprime/analysis/fields.js';
import { columnsOf } from '../dataprime/analysis/scope.js';
import { shortKeypathText } from '../dataprime/keypath.js';
import { resultLabels } from '../promql/result-labels.js';
import { parentPointer, valueAt } from '../util/pointer.js';
import type { DataprimeQuery, PromqlQuery } from './parsed-queries.js';
import { advice } from './produced.js';
import type { Subject } from './subject.js';

// Whether a query's result has the field that a visualization or an annotation points at.

export interface Miss {
  message: string;
  help: string;
  /** False where the field may be there under a spelling that is not confirmed. */
  isCertain: boolean;
}

/** Gives nothing if the field is there, or if only the data can tell. */
export function missOf(subject: Subject, site: QuerySite, field: VisualField): Miss | undefined {
  if (site.language === 'lucene') return luceneMiss(luceneBodyOf(subject, site), field);
  const promql = subject.promqlAt.get(site);
  if (promql) return promqlMiss(promql, field);
  const dataprime = subject.dataprimeAt.get(site);
  return dataprime && dataprimeMiss(dataprime, field);
}

export const luceneBodyOf = ({ dashboard }: Subject, site: QuerySite): Logs =>
  valueAt(dashboard, parentPointer(parentPointer(site.pointer))) ?? {};

/** Coralogix names an aggregation by its function and its place, as in `count_0`. */
export const AGGREGATE_NAME = /^[a-z]\w*_(\d+)$/i;

function absent({ keypath }: VisualField, names: string[], whenNone = ''): Miss {
  const name = shortKeypathText(keypath);
  const help = advice(names, whenNone)(name);
  return { message: `The query does not produce "${name}".`, help, isCertain: true };
}

const inOtherScope = ({ keypath }: VisualField): Miss => ({
  message: `"${keypath.keys.join('.')}" is looked for in ${keypath.root === '$l' ? 'the labels' : 'the metadata'}, and this query's columns are user data.`,
  help: 'Set "scope": "DATASET_SCOPE_USER_DATA".',
  isCertain: false,
});

function promqlMiss({ site, root }: PromqlQuery, field: VisualField): Miss | undefined {
  const name = field.keypath.keys.join('.');
  const isAnnotation = site.owner.kind === 'annotation';
  if (name === '#value') {
    const message = 'Only a classic table has a column "#value".';
    return { message, help: 'Write "value".', isCertain: false };
  }
  const { named, open } = resultLabels(root);
  const names = isAnnotation ? named : [...named, 'value'];
  if (!isAnnotation && !names.includes(name) && mayBeImplicitTime(field)) return undefined;
  if (!open && !names.includes(name))
    return absent(field, names, 'Keep the label in the query: sum by (label) (...).');
  return field.keypath.root === '$d' ? undefined : inOtherScope(field);
}

function dataprimeMiss({ result }: DataprimeQuery, field: VisualField): Miss | undefined {
  const { keypath } = field;
  if (lookUp(keypath, result)) return undefined;
  const paths = (columnsOf(result) ?? []).map(({ keys }) => keys);
  if (paths.some((keys) => isSpellingOf(keys, field)))
    return keypath.root === '$d' ? undefined : inOtherScope(field);
  const names = paths.map((keys) => shortKeypathText({ root: '$d', keys }));
  const miss = absent(field, names, 'Keep the field through each step of the query.');
  if (!result.hasUnnamed) return miss;
  return { ...miss, help: `${miss.help} Name each value with "as".`, isCertain: false };
}

function luceneMiss(
  { aggregation = [], groupBy = [] }: Logs,
  field: VisualField,
): Miss | undefined {
  if (aggregation.length === 0) return undefined;
  const groups = groupBy.flatMap((group) => fromObservationField(group) ?? []);
  const name = field.keypath.keys.join('.');
  const aggregates = aggregation.map((each, index) => `${Object.keys(each)[0]}_${index}`);
  const target = aggregation[Number(AGGREGATE_NAME.exec(name)?.[1])];
  // Only the spelling of a count is confirmed.
  const isAggregate =
    aggregates.includes(name) || (target && !target.count && !/^count_\d/.test(name));
  if (isAggregate || groups.some(({ keys }) => isSpellingOf(keys, field)))
    return field.keypath.root === '$d' ? undefined : inOtherScope(field);
  if (mayBeImplicitTime(field)) return undefined;
  const miss = absent(field, [...groups.map(({ keys }) => keys.join('.')), ...aggregates]);
  const isConfirmed =
    field.use === 'value'
      ? aggregates.join() === 'count_0'
      : groups.every(({ keys }) => keys.length === 1);
  return { ...miss, isCertain: isConfirmed };
}

/** How a nested key is named in a result is not documented, so each likely way counts. */
const isSpellingOf = (keys: string[], { keypath }: VisualField): boolean =>
  [keys.join('.'), keys.join('_'), keys.at(-1)].includes(keypath.keys.join('.'));
