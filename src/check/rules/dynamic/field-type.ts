import type { Widget } from '../../../dashboard/model.js';
import { visualFieldsOf } from '../../../dashboard/read-fields.js';
import { typeFault } from '../../../dashboard/widgets/field-types.js';
import { lookUp } from '../../../dataprime/analysis/fields.js';
import { valueAt } from '../../../util/pointer.js';
import type { Rule } from '../../rule.js';
import { dataprime, field, widget } from './examples.js';

const heatmap = (type: string): string =>
  widget(
    dataprime(`groupby route, status:${type} as code aggregate count() as hits`),
    `"heatmap": { "xAxisFields": [${field('route')}],
    "yAxisFields": [${field('code')}],
    "valueField": ${field('hits')} }`,
  );

export const dynamicFieldType: Rule = {
  id: 'dynamic/field-type',
  level: 'warning',
  why: "A map's coordinates must be numbers, and a heatmap's axes must not be. Where the query does not settle a type, `verify` judges by the rows.",
  example: { in: 'jsonWidget', wrong: heatmap('number'), right: heatmap('string') },
  *check({ dataprime: queries, dashboard }) {
    for (const { site, result } of queries) {
      for (const each of visualFieldsOf(dashboard, site)) {
        const type = lookUp(each.keypath, result);
        if (type?.temporal) continue;
        const fault = typeFault(valueAt(dashboard, site.owner.pointer) as Widget, each, type?.kind);
        if (fault) yield { pointer: each.pointer, ...fault };
      }
    }
  },
};
