import { located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const missingControlId: Rule = {
  id: 'variable/missing-id',
  level: 'warning',
  why: 'Coralogix saves a variable or filter without an id, but its own check warns about it.',
  example: {
    in: 'plan',
    wrong: 'filters:\n  - { label: env, raw: { id: null } }',
    right: 'filters:\n  - { label: env }',
  },
  *check({ dashboard }) {
    const controls = {
      variable: located(dashboard.variablesV2, '/variablesV2'),
      filter: located(dashboard.filters, '/filters'),
    };
    for (const [noun, parts] of Object.entries(controls)) {
      for (const { node, pointer } of parts) {
        if (node.id?.value) continue;
        const help = 'Add "id": { "value": "<a new UUID>" }.';
        yield { pointer: `${pointer}/id`, message: `This ${noun} has no id.`, help };
      }
    }
  },
};
