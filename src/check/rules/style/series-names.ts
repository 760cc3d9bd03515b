import { resultLabels } from '../../../promql/result-labels.js';
import { isInLineChart } from '../../in-query.js';
import type { Rule } from '../../rule.js';

const chart = (
  extra: string,
): string => `{ "definition": { "lineChart": { "queryDefinitions": [{ "id": "a",${extra}
  "query": { "metrics": { "promqlQuery": { "value": "sum by (job) (up)" } } } }] } } }`;

export const seriesNames: Rule = {
  id: 'style/series-names',
  level: 'info',
  why: 'A grouped chart that names its series has a legend that can be read.',
  example: {
    in: 'jsonWidget',
    wrong: chart(''),
    right: chart(' "seriesNameTemplate": "{{job}}",'),
  },
  *check({ promql }) {
    for (const { site, root } of promql) {
      if (!isInLineChart(site) || site.seriesName) continue;
      const pointer = site.pointer.replace(/\/query\/metrics.*/, '');
      const template = resultLabels(root)
        .named.map((label) => `{{${label}}}`)
        .join(' ');
      const help = `Set "seriesNameTemplate": "${template}".`;
      if (template)
        yield { pointer, message: 'This grouped chart does not name its series.', help };
    }
  },
};
