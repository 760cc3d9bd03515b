import { repeats } from '../../repeats.js';
import type { Rule } from '../../rule.js';

export const duplicateId: Rule = {
  id: 'layout/duplicate-id',
  level: 'error',
  why: "Filters, actions and edits find a widget by its id, and Coralogix's own check refuses a repeated one.",
  example: {
    in: 'plan',
    wrong:
      'sections:\n  - widgets:\n      - { id: note, text: One }\n      - { id: note, text: Two }',
    right: 'sections:\n  - widgets:\n      - { text: One }\n      - { text: Two }',
  },
  *check({ widgets }) {
    for (const [{ node, pointer }, first] of repeats(widgets, (widget) => widget.node.id?.value)) {
      const owner = first.node.title ? `the widget "${first.node.title}"` : 'an earlier widget';
      const message = `The id ${node.id?.value} already belongs to ${owner}.`;
      yield { pointer: `${pointer}/id/value`, message, help: 'Give each widget an id of its own.' };
    }
  },
};
