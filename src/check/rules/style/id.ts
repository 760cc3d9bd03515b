import { isUuid } from '../../../dashboard/ids.js';
import type { Rule } from '../../rule.js';

export const freeTextId: Rule = {
  id: 'style/id',
  level: 'info',
  why: "Coralogix saves any text as a row's or widget's id, but its API describes a UUID.",
  example: {
    in: 'widget',
    wrong: 'id: runbook\ntext: Restart it.',
    right: 'key: runbook\ntext: Restart it.',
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
