import { parsePromql } from '../../../promql/parse.js';
import { resultLabels } from '../../../promql/result-labels.js';
import { definitionsOf, located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

const chart = (extra: string): string => `{ "definition": { "lineChart": { "queryDefinitions": [{ "id": "a",${extra}
  "query": { "metrics": { "promqlQuery": { "value": "sum by (job) (up)" } } } }] } } }`;

export const seriesNames: Rule = {
  id: 'style/series-names',
  level: 'info',
  why: 'A grouped chart that names its series has a legend that can be read.',
  example: { in: 'jsonWidget', wrong: chart(''), right: chart(' "seriesNameTemplate": "{{job}}",') },
  *check({ widgets }) {
    for (const chart of definitionsOf(widgets, 'lineChart')) {
      for (const { node, pointer } of located(chart.node.queryDefinitions, `${chart.pointer}/queryDefinitions`)) {
        const text = node.seriesNameTemplate ? undefined : node.query?.metrics?.promqlQuery?.value;
        const root = text ? parsePromql(text).root : undefined;
        const template =
          root &&
          resultLabels(root)
            .named.map((label) => `{{${label}}}`)
            .join(' ');
        if (!template) continue;
        const help = `Set "seriesNameTemplate": "${template}".`;
        yield { pointer, message: 'This grouped chart does not name its series.', help };
      }
    }
  },
};
