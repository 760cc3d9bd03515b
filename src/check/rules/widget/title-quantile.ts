import { tidy } from '../../shown-unit.js';
import { listOf } from '../../../util/words.js';
import { percentilesIn, percentilesOf } from '../../percentiles.js';
import type { Rule } from '../../rule.js';

const widget = (quantile: number): string =>
  `title: Latency p99\ntype: gauge\npromql: histogram_quantile(${quantile}, sum by (le) (rate(latency_seconds_bucket[\${__range}])))`;

const listed = (percentiles: number[]): string =>
  listOf(
    [...new Set(percentiles)].map((each) => `p${each}`),
    'and',
  );

export const titleQuantile: Rule = {
  id: 'widget/title-quantile',
  level: 'warning',
  why: 'A viewer goes by the title. When a widget is copied, its title or its quantile is easily left as it was.',
  example: { in: 'widget', wrong: widget(0.5), right: widget(0.99) },
  *check(subject) {
    for (const { node, pointer } of subject.widgets) {
      const named = percentilesIn(node.title ?? '');
      if (named.length === 0) continue;
      const sites = subject.queries.filter(({ owner }) => owner.pointer === pointer);
      const byQuery = sites.map((site) => percentilesOf(subject, site));
      // A query that names no percentile may read one that was computed elsewhere.
      if (sites.length === 0 || byQuery.some((each) => each.length === 0)) continue;
      const computed = byQuery.flat();
      // What is out of range is unknown, or is reported by another rule.
      if (!computed.every((each) => each >= 0 && each <= 100)) continue;
      const [missing] = named.filter((each) => !computed.includes(each));
      if (missing === undefined) continue;
      yield {
        pointer: `${pointer}/title`,
        message: `The title says p${missing}, but the widget computes ${listed(computed)}.`,
        help: `Change the title, or ask for the quantile ${tidy(missing / 100)}.`,
      };
    }
  },
};
