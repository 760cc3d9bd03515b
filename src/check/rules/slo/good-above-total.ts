import { metricOf, selectorsOf, unwrap, type Selector } from '../../../promql/ast.js';
import { isSloWidget } from '../../gauge-meaning.js';
import { inQuery } from '../../in-query.js';
import { divisionsIn, withoutFactor } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';

const events = (matchers: string): string => `sum(rate(jobs_total${matchers}[\${__range}]))`;
const widget = (good: string, total: string): string =>
  `title: Job SLI\ntype: gauge\npromql: ${events(good)} / ${events(total)}`;

const matchersOf = ({ matchers }: Selector): string[] =>
  matchers.map(({ label, operator, value }) => label.text + operator + value.value);

export const goodAboveTotal: Rule = {
  id: 'slo/good-above-total',
  level: 'warning',
  why: 'Good events are a part of all events. Coralogix refuses an SLO whose good count can pass its total.',
  example: { in: 'widget', wrong: widget('', '{result="ok"}'), right: widget('{result="ok"}', '') },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      for (const { left, right } of isSloWidget(site.owner.title) ||
      /success|availab/i.test(site.owner.title)
        ? divisionsIn(nodes)
        : []) {
        // `good or 0 * total` only fills in a zero.
        const counted = unwrap(withoutFactor(left));
        const numerator =
          counted.kind === 'binary' && counted.operator.text === 'or' ? counted.left : counted;
        const [good, total, ...others] = [...selectorsOf(numerator), ...selectorsOf(right)];
        if (
          !good ||
          !total ||
          others.length > 0 ||
          total.start < right.start ||
          metricOf(good)?.text !== metricOf(total)?.text
        )
          continue;
        const [ours, theirs] = [matchersOf(good), matchersOf(total)];
        if (theirs.length <= ours.length || !ours.every((matcher) => theirs.includes(matcher)))
          continue;
        yield {
          message: 'The total is narrower than the good events, so the ratio can pass 100%.',
          help: 'Divide the narrower count by the wider.',
          ...inQuery(site, total),
        };
      }
    }
  },
};
