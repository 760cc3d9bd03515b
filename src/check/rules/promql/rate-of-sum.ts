import { unwrap } from '../../../promql/ast.js';
import { inQuery } from '../../in-query.js';
import { isCallOf, RATES } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

export const rateOfSum: Rule = {
  id: 'promql/rate-of-sum',
  level: 'warning',
  why: "Once counters are summed, one process's restart looks like a reset of them all, and the rate spikes.",
  example: {
    in: 'promql',
    wrong: 'rate(sum(jobs_total)[${__range}:])',
    right: 'sum(rate(jobs_total[${__range}]))',
  },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const node of nodes) {
        const [window] = isCallOf(node, RATES) ? node.args.map(unwrap) : [];
        const inner = window?.kind === 'subquery' ? unwrap(window.operand) : undefined;
        if (inner?.kind !== 'aggregation' || !['sum', 'avg'].includes(inner.name.text)) continue;
        yield {
          message: 'This adds counters up before taking their rate.',
          help: 'Take the rate first: sum(rate(metric[...])).',
          ...inQuery(site, inner.name),
        };
      }
    }
  },
};
