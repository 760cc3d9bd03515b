import { isUuid } from '../../../dashboard/ids.js';
import type { Rule } from '../../rule.js';

export const freeTextId: Rule = {
  id: 'style/id',
  level: 'info',
  why: "Coralogix saves any text as a row's or widget's id, but its API describes a UUID.",
  example: {
    in: 'jsonWidget',
    wrong: '{ "id": { "value": "latency" } }',
    right: '{ "id": { "value": "0b6f6c1e-52d4-4c0a-9a57-3e1f8d2b7c44" } }',
  },
  *check({ rows, widgets }) {
    for (const [noun, parts] of Object.entries({ row: rows, widget: widgets })) {
      for (const { node, pointer } of parts) {
        const id = node.id?.value;
        if (!id || isUuid(id)) continue;
        yield {
          pointer: `${pointer}/id/value`,
          message: `This ${noun}'s id is not a UUID.`,
          help: 'Use a UUID, unless something already refers to this id.',
        };
      }
    }
  },
};
