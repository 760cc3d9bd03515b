import { resultLabels } from '../../../promql/result-labels.js';
import { inQuery } from '../../in-query.js';
import { advice } from '../../produced.js';
import type { Rule } from '../../rule.js';

export const droppedLabel: Rule = {
  id: 'promql/dropped-label',
  level: 'warning',
  why: 'Grouping by a label that an inner step has dropped gives one group, with no name.',
  example: {
    in: 'promql',
    wrong: 'max by (pod) (sum by (job) (up))',
    right: 'max by (pod) (sum by (job, pod) (up))',
  },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const node of nodes) {
        if (node.kind !== 'aggregation' || !node.grouping || node.grouping.without) continue;
        const operand = node.args.at(-1);
        const { named, open } = operand ? resultLabels(operand) : { named: [], open: true };
        if (open) continue;
        for (const label of node.grouping.labels) {
          if (label.dynamic || named.includes(label.text)) continue;
          yield {
            ...inQuery(site, label),
            message: `An inner step has dropped the label ${label.text}, so nothing is grouped by it.`,
            help: `Keep ${label.text} in the inner by (...). ${advice(named, '')(label.text)}`.trim(),
          };
        }
      }
    }
  },
};
