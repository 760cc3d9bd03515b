import { isSloWidget } from '../../gauge-meaning.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const widget = (rest: string): string =>
  `title: Job SLI\ntype: gauge\npromql: avg_over_time(job:success:ratio[\${__range}]${rest})`;

export const recordingOffset: Rule = {
  id: 'slo/recording-offset',
  level: 'warning',
  why: "A recording rule's newest samples arrive late, so Coralogix wants `offset 2m` on one in an SLO. This applies to widgets whose title names an SLO, SLI, budget or burn rate.",
  example: { in: 'widget', wrong: widget(''), right: widget(' offset 2m') },
  *check({ promql }) {
    for (const { site, nodes } of promql) {
      if (
        !isSloWidget(site.owner.title) ||
        nodes.some((node) => node.kind === 'subquery' && node.offset)
      )
        continue;
      for (const node of nodes) {
        if (
          node.kind !== 'selector' ||
          node.offset ||
          !node.metric?.text.includes(':') ||
          node.metric.dynamic
        )
          continue;
        yield {
          message: 'This recording rule is read without an offset.',
          help: 'Add offset 2m after it.',
          ...inQuery(site, node.metric),
        };
      }
    }
  },
};
