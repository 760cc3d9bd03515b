import type { Rule } from '../../rule.js';

export const missingId: Rule = {
  id: 'layout/missing-id',
  level: 'error',
  why: 'Coralogix refuses a dashboard in which a section, row or widget has no id.',
  example: {
    in: 'jsonWidget',
    wrong: '{ "id": {} }',
    right: '{ "id": { "value": "request-rate" } }',
  },
  *check({ sections, rows, widgets }) {
    for (const [noun, parts] of Object.entries({ section: sections, row: rows, widget: widgets })) {
      for (const { node, pointer } of parts) {
        if (node.id?.value) continue;
        const help = 'Add "id": { "value": "<a new UUID>" }.';
        yield { pointer: `${pointer}/id`, message: `This ${noun} has no id.`, help };
      }
    }
  },
};
