import type { Span } from '../source/findings/finding.js';
import { metricOf, unwrap, type Aggregation, type Expression, type Matcher } from './ast.js';

/** One metric under functions and aggregations, such as `sum by (job) (rate(x{code="500"}[5m]))`. */
export interface Reading {
  /** Equal for two readings that differ in their matchers alone. */
  shape: string;
  matchers: Matcher[];
  aggregations: Aggregation[];
}

const AGGREGATIONS = new Set(['sum', 'avg', 'min', 'max', 'count']);

/** `text` is the whole query. Only it tells one variable's window from another's. */
export function readingOf(expression: Expression, text: string): Reading | undefined {
  const node = unwrap(expression);
  if (node.kind === 'selector') {
    const written = (span: Span | undefined): string =>
      span ? text.slice(span.start, span.end) : '';
    const metric = metricOf(node);
    if (!metric || metric.dynamic || text.slice(node.start, node.end).includes('@'))
      return undefined;
    const offset = node.offset?.seconds ?? written(node.offset);
    const shape = `${metric.text}[${node.range?.seconds ?? written(node.range)}]${offset}`;
    return { shape, matchers: node.matchers, aggregations: [] };
  }
  if (!('args' in node)) return undefined;
  const operand = node.args[0];
  const inner = operand && node.args.length === 1 ? readingOf(operand, text) : undefined;
  if (!inner) return undefined;
  const name = node.name.text;
  if (node.kind === 'call') {
    const isOverWindow =
      operand?.kind === 'selector' && operand.range && !name.startsWith('absent');
    return isOverWindow ? { ...inner, shape: `${name}(${inner.shape})` } : undefined;
  }
  const { without = false, labels = [] } = node.grouping ?? {};
  if (!AGGREGATIONS.has(name) || labels.some(({ dynamic }) => dynamic)) return undefined;
  const grouping = labels.map((label) => label.text).toSorted();
  const shape = `${name} ${without ? 'without' : 'by'} ${grouping.join()} (${inner.shape})`;
  return { shape, matchers: inner.matchers, aggregations: [...inner.aggregations, node] };
}

export function keepsLabel({ grouping }: Aggregation, label: string): boolean {
  const isListed = grouping?.labels.some(({ text }) => text === label) ?? false;
  return grouping?.without ? !isListed : isListed;
}

/** The matchers of one reading that the other lacks. */
export function extraMatchers(reading: Reading, other: Reading): Matcher[] {
  const key = ({ label, operator, value }: Matcher): string => label.text + operator + value.value;
  const theirs = new Set(other.matchers.map(key));
  return reading.matchers.filter((matcher) => !theirs.has(key(matcher)));
}

/** A divisor without what keeps it from zero: `clamp_min(x, 1)` or `x > 0`. */
export function unguarded(expression: Expression): Expression {
  const node = unwrap(expression);
  if (node.kind === 'call' && node.name.text === 'clamp_min') return node.args[0] ?? node;
  const isFilter = node.kind === 'binary' && ['>', '!='].includes(node.operator.text);
  return isFilter && !node.returnsBool && node.right.kind === 'number' ? node.left : node;
}
