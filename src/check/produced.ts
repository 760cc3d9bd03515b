import { columnsOf, GENERATED_NAME } from '../dataprime/analysis/scope.js';
import { lookUp } from '../dataprime/analysis/fields.js';
import { keypathText, parseKeypath, shortKeypathText } from '../dataprime/keypath.js';
import type { QuerySite } from '../dashboard/queries.js';
import { resultLabels } from '../promql/result-labels.js';
import { didYouMean, listOf } from '../util/words.js';
import { isInTable } from './in-query.js';
import type { DataprimeQuery, PromqlQuery } from './parsed-queries.js';
import type { Subject } from './subject.js';

/** The labels or fields of a query's result, where the query alone settles them. */
export interface Produced {
  site: QuerySite;
  has(name: string): boolean;
  /** What to write in place of a name that it lacks. */
  adviceOn(name: string): string;
}

export function producedBy(
  { promql, dataprime }: Subject,
  isWanted: (site: QuerySite) => boolean,
): Produced[] {
  const labels = promql.filter(({ site }) => isWanted(site)).map(labelsProduced);
  const fields = dataprime.filter(({ site }) => isWanted(site)).map(fieldsProduced);
  return labels.filter((each) => each !== undefined).concat(fields);
}

function labelsProduced({ site, root }: PromqlQuery): Produced | undefined {
  const { named, open } = resultLabels(root);
  if (open) return undefined;
  const adviceOn = advice(named, 'Keep the label in the query: sum by (label) (...).');
  return { site, adviceOn, has: (name) => named.includes(name) };
}

function fieldsProduced({ site, result }: DataprimeQuery): Produced {
  const paths = columnsOf(result)?.map(({ keys }) => ({ root: '$d' as const, keys }));
  if (!paths) {
    // The other fields are the source's, so only one that the query removed or never made is known to be missing.
    const has = (name: string): boolean => {
      const keypath = parseKeypath(name);
      return keypath?.root !== '$d' || lookUp(keypath, result) !== undefined;
    };
    return { site, has, adviceOn: () => 'Check the steps that make, move or remove it.' };
  }
  const isTable = isInTable(site);
  const has = (name: string): boolean => {
    const keypath = parseKeypath(name);
    if (keypath && lookUp(keypath, result)) return true;
    const bare = name.replace(/^\$\w\./, '');
    if (result.hasUnnamed && GENERATED_NAME.test(bare)) return true;
    // How a widget spells a nested or oddly named field is not documented, so each likely way counts.
    const written = isTable ? name.replace(/^\$d\./, '') : bare;
    return paths.some(({ keys }) => written === keys.join('.') || written === keys.at(-1));
  };
  const names = (): string[] => paths.map(isTable ? keypathText : shortKeypathText);
  return { site, has, adviceOn: (name) => advice(names(), '')(name) };
}

export function advice(names: string[], whenNone: string): Produced['adviceOn'] {
  return (name) =>
    didYouMean(name, names) ??
    (names.length > 0 ? `It produces ${listOf(names, 'and')}.` : whenNone);
}
