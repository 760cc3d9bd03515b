import { childrenOf, type Duration, type Expression } from '../../../promql/ast.js';
import { inQuery, isInLineChart, isInWidget, isSingleValue } from '../../in-query.js';
import type { Rule } from '../../rule.js';

/** The outermost windows. One inside a subquery sets that subquery's grain, not its reach. */
function windowsIn(node: Expression, found: Duration[] = []): Duration[] {
  if ('range' in node && node.range) found.push(node.range);
  else for (const child of childrenOf(node)) windowsIn(child, found);
  return found;
}

export const fixedWindow: Rule = {
  id: 'promql/fixed-window',
  level: 'warning',
  why: 'A fixed window ignores the time picker. That changes what a single value means; in a chart it is only a note.',
  example: {
    in: 'promql',
    wrong: 'sum(increase(jobs_total[5m]))',
    right: 'sum(increase(jobs_total[${__range}]))',
  },
  *check({ promql }) {
    for (const { site, root } of promql) {
      if (!isInWidget(site)) continue;
      const windows = windowsIn(root);
      const fixed = windows.find(({ seconds }) => seconds);
      const whole = windows.find(({ start, end }) => site.text.slice(start, end) === '${__range}');
      if (fixed) {
        const written = site.text.slice(fixed.start, fixed.end);
        // A title such as "Errors (24h)" says that the window is meant.
        const isMeant = site.owner.title.toLowerCase().split(/\W+/).includes(written);
        yield {
          level: isSingleValue(site) && !isMeant ? 'warning' : 'info',
          ...inQuery(site, fixed),
          message: 'This window is fixed, so the time picker does not change it.',
          help: isSingleValue(site)
            ? 'Write [${__range}]. If it is meant, name the window in the title.'
            : 'Write [${__rate_interval}], unless it is meant.',
        };
      } else if (whole && isInLineChart(site)) {
        yield {
          level: 'info',
          message: 'A window as long as the chart flattens the line.',
          help: 'Write [${__rate_interval}].',
          ...inQuery(site, whole),
        };
      }
    }
  },
};
