import { substitute } from '../../dashboard/substitute.js';
import {
  metricOf,
  nodesOf,
  unwrap,
  type Aggregation,
  type Expression,
  type Selector,
} from '../../promql/ast.js';

/** How to count events. Each part is PromQL text. */
export interface Counting {
  range: string;
  /** A duration, for selectors that have no offset of their own. */
  offset?: string;
  /** Such as `by (route)`. Without it, the query's own groups stay. */
  grouping?: string;
}

const RATES = new Set(['rate', 'irate', 'increase']);
const TALLIES = new Set(['sum_over_time', 'count_over_time']);
/** By convention, a recording rule's name ends in the operation that made it. */
const RECORDED_RATE = /:[^:]*(rate|increase)_?\d+[smhd][^:]*$/;

export function groupingOf({ grouping }: Aggregation, query: string): string | undefined {
  const labels = grouping?.labels.map(({ start, end }) => query.slice(start, end)) ?? [];
  if (grouping?.without) return `without (${labels.join(', ')})`;
  return labels.length > 0 ? `by (${labels.join(', ')})` : undefined;
}

export const isRecordedRate = (selector: Selector): boolean =>
  RECORDED_RATE.test(metricOf(selector)?.text ?? '');

/**
 * Rewrites a query of events, such as `a_total + b_total` or `sum(rate(a_total[1m]))`, to count them over a range.
 * Each counter is read alone, since the reset of one is lost in a sum.
 */
export function countEvents(query: string, root: Expression, counting: Counting): string {
  const sum = (operand: string, grouping?: string): string =>
    grouping ? `sum ${grouping} (${operand})` : `sum(${operand})`;

  function read(selector: Selector, name = 'increase'): string {
    const { offset: own } = selector;
    const offset = own ? query.slice(own.start, own.end) : counting.offset;
    const range = `${seriesOf(selector, query)}[${counting.range}]`;
    return `${name}(${offset ? `${range} offset ${offset}` : range})`;
  }

  function readOf(node: Expression): string | undefined {
    const argument = node.kind === 'call' && node.args[0] && unwrap(node.args[0]);
    if (!argument || argument.kind !== 'selector') return undefined;
    if (RATES.has(node.name.text)) return read(argument);
    return TALLIES.has(node.name.text) ? read(argument, node.name.text) : undefined;
  }

  function withLongerRanges(node: Expression): string {
    const edits = nodesOf(node).flatMap((each) => {
      const text = readOf(each);
      return text ? [{ start: each.start - node.start, end: each.end - node.start, text }] : [];
    });
    return substitute(query.slice(node.start, node.end), edits).text;
  }

  function count(expression: Expression, grouping?: string): string {
    const node = unwrap(expression);
    if (node.kind === 'selector') {
      return sum(read(node, isRecordedRate(node) ? 'sum_over_time' : 'increase'), grouping);
    }
    if (node.kind === 'aggregation' && node.name.text === 'sum' && node.args[0]) {
      return count(node.args[0], grouping ?? groupingOf(node, query));
    }
    if (node.kind === 'number' || isVector(node)) return withLongerRanges(node);
    if (node.kind === 'aggregation' && !grouping) return withLongerRanges(node);
    if (node.kind !== 'binary') return sum(withLongerRanges(node), grouping);

    const operator = node.operator.text;
    if (operator === '+') {
      const terms = termsOf(node).map((term) => count(term, grouping));
      // A plain + gives nothing while one counter, such as that of errors, does not exist yet.
      const apart = terms.map(
        (term, index) => `label_replace(${term}, "term", "${index}", "", "")`,
      );
      return `sum without (term) (${apart.join(' or ')})`;
    }
    const left = count(node.left, grouping);
    if (operator === 'or' && isVector(unwrap(node.right))) return left;
    const right = count(node.right, grouping);
    if (operator === '-') return `(${left} - ${right} or ${left})`;
    const between = query.slice(node.left.end, node.right.start);
    return `(${left}${between}${right})`;
  }

  return count(root, counting.grouping);
}

const isVector = (node: Expression): boolean => node.kind === 'call' && node.name.text === 'vector';

function termsOf(expression: Expression): Expression[] {
  const node = unwrap(expression);
  const isSum = node.kind === 'binary' && node.operator.text === '+';
  return isSum ? [...termsOf(node.left), ...termsOf(node.right)] : [node];
}

/** A selector without its range and offset. */
function seriesOf({ start, metric, matchers }: Selector, query: string): string {
  const last = Math.max(metric?.end ?? start, matchers.at(-1)?.end ?? start);
  const closing = /^["'`]?[\s{,]*\}/.exec(query.slice(last))?.[0] ?? '';
  return query.slice(start, last) + closing;
}
