import { unwrap, type Expression, type NumberLiteral } from '../../../promql/ast.js';
import { isSloWidget } from '../../gauge-meaning.js';
import { inQuery } from '../../in-query.js';
import { divisionsIn } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const widget = (target: number): string =>
  `title: Job burn rate\ntype: lineChart\npromql: avg(jobs_failed_percent) / (100 - ${target})`;

/** The target in a budget that is written `100 - target`. */
function targetIn(budget: Expression): NumberLiteral | undefined {
  const node = unwrap(budget);
  if (node.kind !== 'binary' || node.operator.text !== '-') return undefined;
  const { left, right } = node;
  const isPercent = left.kind === 'number' && left.value === 100;
  return isPercent && right.kind === 'number' ? right : undefined;
}

export const fractionalTarget: Rule = {
  id: 'slo/fractional-target',
  level: 'warning',
  why: 'A target is in percent. With 0.999 for 99.9, nearly every event may fail, and the budget stays green through an outage.',
  example: { in: 'widget', wrong: widget(0.999), right: widget(99.9) },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      if (!isSloWidget(site.owner.title)) continue;
      for (const { right } of divisionsIn(nodes)) {
        const target = targetIn(right);
        if (!target || target.value <= 0 || target.value >= 1) continue;
        yield {
          message: `This target is ${target.value}%.`,
          help: `Did you mean ${Number((100 * target.value).toPrecision(12))}?`,
          ...inQuery(site, target),
        };
      }
    }
  },
};
