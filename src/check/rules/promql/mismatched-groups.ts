import { SET_OPERATORS } from '../../../promql/ast.js';
import { isScalar, resultLabels } from '../../../promql/result-labels.js';
import { listOf } from '../../../util/words.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const GOOD = 'sum by (queue) (rate(jobs_total{result="ok"}[${__range}]))';

export const mismatchedGroups: Rule = {
  id: 'promql/mismatched-groups',
  level: 'warning',
  why: 'Series pair up only when their labels are the same. Coralogix also refuses an SLO whose good and total are grouped differently.',
  example: {
    in: 'promql',
    wrong: `${GOOD}\n/ sum(rate(jobs_total[\${__range}]))`,
    right: `${GOOD}\n/ sum by (queue) (rate(jobs_total[\${__range}]))`,
  },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const node of nodes) {
        if (
          node.kind !== 'binary' ||
          node.matching ||
          SET_OPERATORS.has(node.operator.text) ||
          isScalar(node.right) ||
          isScalar(node.left)
        )
          continue;
        const sides = [resultLabels(node.left), resultLabels(node.right)];
        const [left, right] = sides.map(({ named }) =>
          named.length > 0 ? listOf(named.toSorted(), 'and') : 'nothing',
        );
        if (left === right || sides.some(({ open }) => open)) continue;
        yield {
          message: `The left side is grouped by ${left} and the right by ${right}, so no series pair up.`,
          help: 'Group both alike, or say how they pair: / on (label) group_left.',
          ...inQuery(site, node.operator),
        };
      }
    }
  },
};
