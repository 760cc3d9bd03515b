import { childrenOf, type Duration, type Expression } from '../../../promql/ast.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';
import { LINES, promql, widget } from './examples.js';

const chart = (window: string): string =>
  widget(promql(`sum(rate(jobs_total[\${${window}}]))`, 'RANGE'), LINES);

export const dynamicRangeWindow: Rule = {
  id: 'dynamic/range-window',
  level: 'warning',
  why: 'In a time series, a window as long as the chart flattens the line. One that only picks the series, or is pinned with `@`, is sound.',
  example: { in: 'jsonWidget', wrong: chart('__range'), right: chart('__rate_interval') },
  *check({ promql: queries }) {
    for (const { site, root } of queries) {
      if (site.visualization?.draws !== 'series') continue;
      const windows = drawnWindows(root);
      const isWhole = ({ start, end }: Duration): boolean =>
        site.text.slice(start, end) === '${__range}';
      // Beside a shorter window, it is a baseline.
      if (!windows[0] || !windows.every(isWhole)) continue;
      yield {
        ...inQuery(site, windows[0]),
        message: 'A window as long as the chart flattens the line.',
        help: 'Write [${__rate_interval}].',
      };
    }
  },
};

function drawnWindows(node: Expression): Duration[] {
  if ('range' in node && node.range) return node.at === undefined ? [node.range] : [];
  if (node.kind === 'binary' && ['and', 'unless'].includes(node.operator.text))
    return drawnWindows(node.left);
  return childrenOf(node).flatMap(drawnWindows);
}
