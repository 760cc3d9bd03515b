import { unwrap, type Binary, type Expression } from '../../../promql/ast.js';
import { extraMatchers, keepsLabel, readingOf, unguarded } from '../../../promql/reading.js';
import { listOf } from '../../../util/words.js';
import { inQuery } from '../../in-query.js';
import { divisionsIn, withoutFactor } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const FAILED = 'rate(jobs_total{result="failed"}[${__range}])';
const ALL = 'rate(jobs_total[${__range}])';

export const constantRatio: Rule = {
  id: 'promql/constant-ratio',
  level: 'warning',
  why: 'Division pairs series that have the same labels. While the label that tells the part from the whole is kept, each series is divided by itself.',
  example: { in: 'promql', wrong: `${FAILED}\n/ ${ALL}`, right: `sum(${FAILED})\n/ sum(${ALL})` },
  *check({ promql }) {
    for (const { site, root, nodes } of promql) {
      for (const division of divisionsIn(nodes)) {
        const labels = labelsKeptApart(division, site.text);
        if (!labels) continue;
        if (labels.length > 0) {
          const names = listOf(labels, 'and');
          yield {
            message: `Both sides keep ${names}, so each series pairs only with itself and the ratio is always 1, or empty.`,
            help: `Sum ${names} away on both sides: sum(...) / sum(...).`,
            ...inQuery(site, division.operator),
          };
        } else if (isShown(division, root)) {
          yield {
            message: 'Both sides are the same, so the ratio is always 1.',
            help: 'Narrow the left side with a matcher, to the part that you want.',
            ...inQuery(site, division.operator),
          };
        }
      }
    }
  },
};

/** The labels that the two sides match differently, if they differ in nothing else and keep them all. */
function labelsKeptApart({ left, right, matching }: Binary, text: string): string[] | undefined {
  if (matching) return undefined;
  const part = readingOf(withoutFactor(left), text);
  const whole = part && readingOf(unguarded(right), text);
  if (!part || part.shape !== whole?.shape) return undefined;
  const differing = [...extraMatchers(part, whole), ...extraMatchers(whole, part)];
  const labels = [...new Set(differing.map(({ label }) => label.text))];
  const isKept = (label: string): boolean =>
    part.aggregations.every((aggregation) => keepsLabel(aggregation, label));
  return labels.every(isKept) ? labels : undefined;
}

/** Deeper in a query, `x / x` is a way to turn each series into a 1. */
function isShown(division: Binary, expression: Expression): boolean {
  const node = withoutFactor(expression);
  if (node === division) return true;
  const isComplement =
    node.kind === 'binary' && node.operator.text === '-' && unwrap(node.left).kind === 'number';
  return isComplement && isShown(division, node.right);
}
