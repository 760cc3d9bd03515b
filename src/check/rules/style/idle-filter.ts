import { located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const idleFilter: Rule = {
  id: 'style/idle-filter',
  level: 'info',
  why: 'A metrics filter narrows only PromQL widgets, and a logs or spans filter only the others.',
  example: {
    in: 'plan',
    wrong: 'filters: [{ label: env }]\nsections:\n  - widgets: [{ type: gauge, lucene: timeout }]',
    right:
      'filters: [{ field: $d.env }]\nsections:\n  - widgets: [{ type: gauge, lucene: timeout }]',
  },
  *check({ dashboard, queries, widgets }) {
    if (widgets.some(({ node }) => node.reference)) return;
    for (const {
      node: { source },
      pointer,
    } of located(dashboard.filters, '/filters')) {
      const isMetrics = source?.metrics !== undefined;
      if (!source || queries.some(({ language }) => (language === 'promql') === isMetrics))
        continue;
      const message = `This filter narrows ${isMetrics ? 'metrics' : 'logs or spans'}, which no widget reads.`;
      yield { pointer, message, help: 'Filter on what the widgets read, or remove it.' };
    }
  },
};
