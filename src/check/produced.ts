import { columnsOf, GENERATED_NAME } from '../dataprime/analysis/scope.js';
import { lookUp } from '../dataprime/analysis/fields.js';
import { keypathText, parseKeypath, shortKeypathText } from '../dataprime/keypath.js';
import type { QuerySite } from '../dashboard/queries.js';
import { resultLabels } from '../promql/result-labels.js';
import { didYouMean, listOf } from '../util/words.js';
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
  const advice =
    (names: string[], none: string) =>
    (name: string): string =>
      didYouMean(name, names) ?? (names.length > 0 ? `It produces ${listOf(names, 'and')}.` : none);
  return [
    ...promql
      .filter(({ site }) => isWanted(site))
      .flatMap(({ site, root }): Produced[] => {
        const { named, open } = resultLabels(root);
        const adviceOn = advice(named, 'Keep the label in the query: sum by (label) (...).');
        return open ? [] : [{ site, adviceOn, has: (name) => named.includes(name) }];
      }),
    ...dataprime
      .filter(({ site }) => isWanted(site))
      .flatMap(({ site, result }): Produced[] => {
        const paths = columnsOf(result)?.map(({ keys }) => ({ root: '$d' as const, keys }));
        if (!paths) return [];
        const names = paths.map(site.owner.kind === 'dataTable' ? keypathText : shortKeypathText);
        const has = (name: string): boolean => {
          const keypath = parseKeypath(name);
          if (keypath && lookUp(keypath, result)) return true;
          // How a widget spells a nested or oddly named field is not documented, so every likely way counts.
          const bare = name.replace(/^\$\w\./, '');
          return (
            (result.hasUnnamed === true && GENERATED_NAME.test(bare)) ||
            paths.some(({ keys }) =>
              [keys.join('.'), keys.at(-1)].includes(
                site.owner.kind === 'dataTable' ? name.replace(/^\$d\./, '') : bare,
              ),
            )
          );
        };
        return [{ site, has, adviceOn: advice(names, '') }];
      }),
  ];
}
