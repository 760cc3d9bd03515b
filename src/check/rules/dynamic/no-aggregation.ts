import { visualFieldsOf } from '../../../dashboard/read-fields.js';
import { parentPointer } from '../../../util/pointer.js';
import { AGGREGATE_NAME, luceneBodyOf } from '../../outputs.js';
import type { Rule } from '../../rule.js';
import { field, widget } from './examples.js';

const gauge = (aggregation: string): string =>
  widget(
    `"logs": { "luceneQuery": { "value": "timeout" }, "aggregation": [${aggregation}] }`,
    `"gauge": { "valueFields": [${field('count_0')}], "min": 0, "max": 50 }`,
  );

export const dynamicNoAggregation: Rule = {
  id: 'dynamic/no-aggregation',
  level: 'warning',
  why: 'Without an aggregation, a logs or spans query returns rows, and bars, a pie or a gauge need numbers.',
  example: { in: 'jsonWidget', wrong: gauge(''), right: gauge('{ "count": {} }') },
  *check(subject) {
    for (const site of subject.queries) {
      if (site.language !== 'lucene' || !site.visualization?.needsNumber) continue;
      if (luceneBodyOf(subject, site).aggregation?.length) continue;
      const { name, draws } = site.visualization;
      const plotsRawField = visualFieldsOf(subject.dashboard, site).some(
        ({ use, keypath }) => use === 'value' && !AGGREGATE_NAME.test(keypath.keys.join('.')),
      );
      if (plotsRawField && draws !== 'categories' && name !== 'gauge') continue;
      yield {
        pointer: `${parentPointer(parentPointer(site.pointer))}/aggregation`,
        message: `This query has no aggregation, so the ${name} has no number to draw.`,
        help: 'Add "aggregation": [{ "count": {} }].',
      };
    }
  },
};
