import { asObject, at, own, stringsIn } from '../../util/json.js';
import type { Transformation } from '../model.js';
import { reachOf, type Field } from '../overrides.js';
import type { Query } from '../promql/queries.js';
import { numberIn, textIn } from '../read/values.js';
import { legendLabels, type PanelInput } from './converter.js';

// Which columns a table has, and what Grafana calls them.

/** A label, or the number. */
export interface Column {
  label?: string;
  /** Its names in Grafana: the present one first, and then the earlier ones. */
  names: string[];
}

/** If only the data can tell a query's labels, they are those that the panel mentions. */
export function labelsOf(query: Query, { panel, queries }: PanelInput): string[] {
  if (!query.labels.open) return query.labels.named;
  const joined = queries.flatMap(({ labels }) => (labels.open ? [] : labels.named));
  // Of joined queries, one usually brings the labels and the others a number each.
  if (joined.length > 0 && query !== queries[0] && !/_info\b/.test(query.promql))
    return [...new Set(joined)];
  const renamed = panel.transformations.flatMap(({ options }) =>
    Object.values(asObject(options.renameByName) ?? {}),
  );
  const mentioned = [
    ...panel.transformations.flatMap(({ options }) => [
      ...stringsIn(at(options, 'include', 'names')),
      ...Object.keys(asObject(options.indexByName) ?? {}),
      ...Object.keys(asObject(options.renameByName) ?? {}),
      ...Object.keys(asObject(options.excludeByName) ?? {}),
      textIn(options.byField) ?? '',
    ]),
    ...panel.overrides.flatMap(({ matcher: { id, options } }) =>
      id === 'byName' && !renamed.includes(options ?? '') ? (textIn(options) ?? '') : [],
    ),
  ];
  const labels = mentioned.filter((name) => /^(?!Time$|Value$|__)[a-zA-Z_]\w*$/.test(name));
  const known = [...new Set([...query.labels.named, ...legendLabels(query), ...labels])];
  // Every scraped series has this label, and rows without any could not be told apart.
  return known.length > 0 ? known : ['instance'];
}

export const listsColumns = ({ id, options }: Transformation): boolean =>
  id === 'filterFieldsByName' &&
  stringsIn(at(options, 'include', 'names')).length > 0 &&
  !at(options, 'include', 'pattern');

export function transformed(columns: Column[], { id, options }: Transformation): Column[] {
  const setting = (key: string, { names: [name = ''] }: Column): ReturnType<typeof at> =>
    own(asObject(options[key]), name);
  if (id === 'filterFieldsByName') {
    const isIn = (key: string, { names: [name = ''] }: Column): boolean | undefined => {
      const [listed, pattern] = [stringsIn(at(options, key, 'names')), at(options, key, 'pattern')];
      if (listed.length === 0 && !pattern) return undefined;
      const field: Field = { names: [name], type: 'string' };
      return (
        listed.includes(name) ||
        (!!pattern && reachOf({ id: 'byRegexp', options: pattern }, field) !== 'none')
      );
    };
    return columns.filter(
      (column) => isIn('include', column) !== false && !isIn('exclude', column),
    );
  }
  if (id !== 'organize') return columns;
  const place = (column: Column): number => numberIn(setting('indexByName', column)) ?? 1e6;
  const hasIncludes = Object.keys(asObject(options.includeByName) ?? {}).length > 0;
  return columns
    .filter((column) => !setting('excludeByName', column))
    .filter((column) => !hasIncludes || setting('includeByName', column))
    .sort((a, b) => place(a) - place(b))
    .map((column) => {
      const name = textIn(setting('renameByName', column));
      return name ? { ...column, names: [name, ...column.names] } : column;
    });
}
