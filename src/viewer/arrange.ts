import { extracted } from '../dashboard/option-regex.js';
import type { Option, Variable } from '../dashboard/variables.js';
import { ascending } from '../util/collections.js';

/** Turns the values of a variable's source into its picker's entries, by its regexes and its order. */
export function arranged(variable: Variable, found: string[]): Option[] {
  const { valueRegex, labelRegex, source } = variable;
  if (source.kind === 'static')
    return ordered(
      variable,
      source.options.map(({ node }) => node),
    );
  const values = valueRegex ? extracted(valueRegex.node, found) : found;
  const labels = labelRegex ? extracted(labelRegex.node, found) : [];
  const options = new Map<string, Option>();
  for (const [index, value] of values.entries()) {
    if (value === undefined || options.has(value)) continue;
    options.set(value, { value, label: labels[index] ?? value });
  }
  return ordered(variable, [...options.values()]);
}

function ordered({ order, type, source }: Variable, options: Option[]): Option[] {
  const compare = (a: Option, b: Option): number =>
    type === 'number' ? Number(a.value) - Number(b.value) : ascending(a.value, b.value);
  if (order === 'ORDER_DIRECTION_DESC') return options.toSorted((a, b) => compare(b, a));
  // A query's rows come in any order, so they are sorted unless the variable says not to.
  const isAscending =
    order === 'ORDER_DIRECTION_ASC' ||
    (source.kind !== 'static' && order !== 'ORDER_DIRECTION_NONE');
  return isAscending ? options.toSorted(compare) : options;
}
