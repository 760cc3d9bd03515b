import { metricOf, nodesOf, unwrap, type Expression, type Name, type Selector } from './ast.js';

/** A metric that a function takes for a counter. */
export interface CounterRead {
  call: Name;
  metric: Name;
  selector: Selector;
}

const FOR_GAUGES = new Map([
  ['rate', 'deriv'],
  ['irate', 'idelta'],
  ['increase', 'delta'],
]);

export function counterReads(root: Expression): CounterRead[] {
  return nodesOf(root).flatMap((node) => {
    if (node.kind !== 'call' || !FOR_GAUGES.has(node.name.text) || !node.args[0]) return [];
    const argument = unwrap(node.args[0]);
    const selector = argument.kind === 'subquery' ? unwrap(argument.operand) : argument;
    if (selector.kind !== 'selector') return [];
    const metric = metricOf(selector);
    return metric ? [{ call: node.name, metric, selector }] : [];
  });
}

export const gaugeAdvice = ({ call }: CounterRead): string =>
  `Show the value itself, or use ${FOR_GAUGES.get(call.text)}() for how it changes.`;
