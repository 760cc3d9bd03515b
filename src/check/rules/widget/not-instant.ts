import { widgetTraitsOf } from '../../../dashboard/queries.js';
import { parentPointer, valueAt } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';

const SAYS_HOW_TO_REDUCE = /_(LAST|MIN|MAX|AVG|SUM)$/;

const gauge = (type: string): string => `{ "definition": { "gauge": { "query": { "metrics": {
  "promqlQuery": { "value": "sum(up)" }, "promqlQueryType": "PROM_QL_QUERY_TYPE_${type}" } } } } }`;

export const notInstant: Rule = {
  id: 'widget/not-instant',
  level: 'info',
  why: 'A gauge, pie or table shows one value per series. A range query fetches many, and without an `aggregation` it leaves the choice to Coralogix.',
  example: { in: 'jsonWidget', wrong: gauge('RANGE'), right: gauge('INSTANT') },
  *check({ dashboard, promql }) {
    for (const { site } of promql) {
      if (site.instant || !widgetTraitsOf(site)?.wantsInstant) continue;
      const query = parentPointer(parentPointer(site.pointer));
      const aggregation = valueAt(dashboard, `${query}/aggregation`);
      if (typeof aggregation === 'string' && SAYS_HOW_TO_REDUCE.test(aggregation)) continue;
      yield {
        pointer: `${query}/promqlQueryType`,
        message: `This ${site.owner.kind} runs a range query, and does not say which step to show.`,
        help: 'For the latest value, set "promqlQueryType": "PROM_QL_QUERY_TYPE_INSTANT".',
      };
    }
  },
};
