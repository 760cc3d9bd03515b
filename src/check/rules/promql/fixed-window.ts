import type { QuerySite } from '../../../dashboard/queries.js';
import {
  childrenOf,
  COMPARISONS,
  selectorsOf,
  unwrap,
  type Binary,
  type Duration,
  type Expression,
} from '../../../promql/ast.js';
import { flatten } from '../../../util/collections.js';
import { inQuery, isInLineChart, isInWidget, isSingleValue } from '../../in-query.js';
import { periodsNamedIn } from '../../named-periods.js';
import { isCallOf } from '../../promql-shapes.js';
import type { Rule } from '../../rule.js';
import type { Subject } from '../../subject.js';

/** What these give grows with their window. A rate or an average over a short one just means "now". */
const TOTALS = ['increase', 'delta', 'sum_over_time', 'count_over_time', 'changes', 'resets'];
const SAYS_NOW = /\b(now|current(ly)?|recent(ly)?|live|latest)\b/i;

/** The outermost windows. One inside a subquery sets that subquery's grain, not its reach. */
function windowsIn(node: Expression, found: Duration[] = []): Duration[] {
  if ('range' in node && node.range) found.push(node.range);
  else for (const child of childrenOf(node)) windowsIn(child, found);
  return found;
}

/** The fixed windows of the totals that reach the viewer as totals, and not as a ratio, a quantile or a test. */
function totalWindowsIn(node: Expression): Duration[] {
  if (isCallOf(node, TOTALS)) return windowsIn(node).filter(({ seconds }) => seconds);
  if (node.kind === 'subquery' || isCallOf(node, ['histogram_quantile'])) return [];
  if (node.kind === 'aggregation' && ['count', 'group'].includes(node.name.text)) return [];
  return node.kind === 'binary'
    ? totalWindowsAcross(node)
    : flatten(childrenOf(node).map(totalWindowsIn));
}

function totalWindowsAcross({ operator, left, right, returnsBool }: Binary): Duration[] {
  if (returnsBool) return [];
  const windows = totalWindowsIn(left);
  if (COMPARISONS.has(operator.text) || ['and', 'unless'].includes(operator.text)) return windows;
  if (operator.text !== '/') return [...windows, ...totalWindowsIn(right)];
  if (selectorsOf(right).length > 0) return [];
  // Divided by its window's seconds or minutes, a total is a rate.
  const divisor = unwrap(right);
  if (divisor.kind !== 'number') return windows;
  return windows.filter(
    ({ seconds }) => seconds !== divisor.value && seconds !== divisor.value * 60,
  );
}

/** The window of a total that a viewer would take to cover the dashboard's time range. */
function misleadingWindow(
  site: QuerySite,
  root: Expression,
  { widgets }: Subject,
): Duration | undefined {
  // A widget that reduces a range query's steps does follow the time picker.
  if (!isSingleValue(site) || (site.reduced && !site.instant)) return undefined;
  const windows = totalWindowsIn(root);
  if (windows.length === 0 || SAYS_NOW.test(site.owner.title)) return undefined;
  const widget = widgets.find(({ pointer }) => pointer === site.owner.pointer);
  const named = periodsNamedIn(`${site.owner.title} ${widget?.node.description ?? ''}`);
  const ownRange = site.timeFrame?.relativeTimeFrame;
  if (ownRange) named.push(parseFloat(ownRange));
  return windows.find(({ seconds = 0 }) => !named.includes(seconds));
}

export const fixedWindow: Rule = {
  id: 'promql/fixed-window',
  level: 'warning',
  why: "A fixed window ignores the time picker. That misleads where a single value is a total, and the widget's title and description do not name the window. For a rate, a ratio or a chart it is only a note.",
  example: {
    in: 'promql',
    wrong: 'sum(increase(jobs_total[5m]))',
    right: 'sum(increase(jobs_total[${__range}]))',
  },
  *check(subject) {
    for (const { site, root } of subject.promql) {
      if (!isInWidget(site)) continue;
      const windows = windowsIn(root);
      const fixed = windows.find(({ seconds }) => seconds);
      const misleading = fixed && misleadingWindow(site, root, subject);
      const whole = windows.find(({ start, end }) => site.text.slice(start, end) === '${__range}');
      if (misleading) {
        yield {
          message: 'This window is fixed, so the time picker does not change it.',
          help: 'Write [${__range}]. If it is meant, name the window in the title.',
          ...inQuery(site, misleading),
        };
      } else if (fixed) {
        const variable = isSingleValue(site) ? '${__range}' : '${__rate_interval}';
        yield {
          level: 'info',
          message: 'This window is fixed, so the time picker does not change it.',
          help: `Write [${variable}], unless it is meant.`,
          ...inQuery(site, fixed),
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
