import { widgetTraitsOf } from '../../../dashboard/queries.js';
import { parentPointer } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';

const gauge = (type: string): string => `{ "definition": { "gauge": { "query": { "metrics": {
  "promqlQuery": { "value": "sum(up)" }, "promqlQueryType": "PROM_QL_QUERY_TYPE_${type}" } } } } }`;

export const notInstant: Rule = {
  id: 'widget/not-instant',
  level: 'warning',
  why: 'A gauge, pie or table shows one value per series. A range query gives it many, which it then reduces to one.',
  example: { in: 'jsonWidget', wrong: gauge('RANGE'), right: gauge('INSTANT') },
  *check({ queries }) {
    for (const site of queries) {
      const { language, instant, owner, pointer, text, reduced } = site;
      if (language !== 'promql' || instant || reduced) continue;
      if (!widgetTraitsOf(site)?.wantsInstant || !text.trim()) continue;
      yield {
        pointer: `${parentPointer(parentPointer(pointer))}/promqlQueryType`,
        message: `This ${owner.kind} runs a range query, and shows only one step of it.`,
        help: 'Set "promqlQueryType": "PROM_QL_QUERY_TYPE_INSTANT".',
      };
    }
  },
};
