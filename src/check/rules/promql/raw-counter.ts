import {
  childrenOf,
  metricOf,
  SET_OPERATORS,
  selectorsOf,
  type Expression,
  type Name,
} from '../../../promql/ast.js';
import { flatten } from '../../../util/collections.js';
import { inQuery, isInTable, isInWidget } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const COUNTER = /^\w+_(total|bucket)$/;
/** Exporters also use `_total` for how much of something there is. */
const CAPACITY =
  /(mem|memory|heap|disk|swap|space|capacity|size|slots|nodes|replicas|shards|cores|cpus|inodes|workers|threads|pages)(_bytes)?_total$|_(g|gauge)(count|sum)$/i;
/** These ask whether series exist, not what they hold. */
const IGNORES_VALUES = ['count', 'group', 'absent', 'timestamp'];

function rawIn(node: Expression): Name[] {
  // Counters that Coralogix makes from logs hold each interval's own count, so sum_over_time is right for those.
  const averaged =
    node.kind === 'call' && node.name.text === 'avg_over_time' ? node.args[0] : undefined;
  if (averaged?.kind === 'selector') return rawIn({ ...averaged, range: undefined });
  if (node.kind === 'selector') {
    const metric = node.range ? undefined : metricOf(node);
    return metric && COUNTER.test(metric.text) && !CAPACITY.test(metric.text) ? [metric] : [];
  }
  if (node.kind === 'subquery') return [];
  if (
    'args' in node &&
    (IGNORES_VALUES.includes(node.name.text) ||
      /rate|increase|delta|_over_time/.test(node.name.text))
  )
    return [];
  if (node.kind === 'binary') {
    const { text } = node.operator;
    // `x - x offset 1d` is an increase worked out by hand.
    if (text === '-' && selectorsOf(node.right).some(({ offset, at }) => offset ?? at)) return [];
    if (SET_OPERATORS.has(text) && text !== 'or') return rawIn(node.left);
    if (
      text === '*' &&
      [node.left, node.right].some((side) => side.kind === 'number' && side.value === 0)
    )
      return [];
  }
  return flatten(childrenOf(node).map(rawIn));
}

export const rawCounter: Rule = {
  id: 'promql/raw-counter',
  level: 'warning',
  why: "A counter's own value is the total since its process started, and drops to 0 on a restart.",
  example: {
    in: 'promql',
    wrong: 'sum(jobs_total)',
    right: 'sum(increase(jobs_total[${__range}]))',
  },
  *check({ promql }) {
    for (const { site, root } of promql) {
      const [counter] = isInWidget(site) ? rawIn(root) : [];
      if (!counter) continue;
      yield {
        // A table of restarts or the like often means the running total.
        level: isInTable(site) ? 'info' : 'warning',
        message:
          'This is named like a counter, and read raw it shows the total since its process started.',
        help: "Put it through increase(...[${__range}]) for one value, or rate(...[${__rate_interval}]) for a chart. If each sample is an interval's own count, use sum_over_time.",
        ...inQuery(site, counter),
      };
    }
  },
};
