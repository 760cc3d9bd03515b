import { parentPointer, valueAt } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';
import { LINES, promql, widget } from './examples.js';

export const dynamicQueryType: Rule = {
  id: 'dynamic/query-type',
  level: 'error',
  why: 'An instant query leaves a time series empty. A range query under a single value or a table is a warning. Under bars or a pie it is a note, and so is a type that is not stated.',
  example: {
    in: 'jsonWidget',
    wrong: widget(promql('sum(up)'), LINES),
    right: widget(promql('sum(up)', 'RANGE'), LINES),
  },
  *check({ promql: queries, dashboard }) {
    for (const { site } of queries) {
      const { wants, draws, name } = site.visualization ?? {};
      if (!wants) continue;
      const pointer = `${parentPointer(parentPointer(site.pointer))}/promqlQueryType`;
      const isRange = valueAt(dashboard, pointer) === 'PROM_QL_QUERY_TYPE_RANGE';
      const help = `Set "promqlQueryType": "PROM_QL_QUERY_TYPE_${wants.toUpperCase()}".`;
      if (site.instant && wants === 'range') {
        yield { pointer, message: 'An instant query leaves a time series empty.', help };
      } else if (isRange && wants === 'instant') {
        const message = `A range query gives this ${name} a row for every step, and it is meant for one.`;
        yield { pointer, level: draws === 'categories' ? 'info' : 'warning', message, help };
      } else if (!isRange && !site.instant) {
        const message = 'This query does not say whether it is an instant or a range query.';
        yield { pointer, level: 'info', message, help };
      }
    }
  },
};
