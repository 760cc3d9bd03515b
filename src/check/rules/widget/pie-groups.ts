import { definitionsOf } from '../../../dashboard/layout.js';
import { QUERY_ARMS } from '../../../dashboard/widgets/description.js';
import type { Rule } from '../../rule.js';

const pie = (groups: string): string => `{ "definition": { "pieChart": { "query": { "metrics": {
  "promqlQuery": { "value": "sum by (job) (up)" }, "groupNames": [${groups}] } } } } }`;

export const pieGroups: Rule = {
  id: 'widget/pie-groups',
  level: 'error',
  why: "A pie chart is sliced by its group names, and Coralogix's check refuses one that has none.",
  example: { in: 'jsonWidget', wrong: pie(''), right: pie('"job"') },
  *check({ widgets }) {
    for (const { node, pointer } of definitionsOf(widgets, 'pieChart')) {
      for (const arm of QUERY_ARMS) {
        const query: { groupNames?: unknown[]; groupNamesFields?: unknown[] } | undefined =
          node.query?.[arm];
        if (!query || query.groupNames?.length || query.groupNamesFields?.length) continue;
        const help = 'Name the label or field to slice by in "groupNames".';
        yield {
          pointer: `${pointer}/query/${arm}/groupNames`,
          message: 'This pie chart has no group names.',
          help,
        };
      }
    }
  },
};
