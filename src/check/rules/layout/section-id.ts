import { isUuid } from '../../../dashboard/ids.js';
import type { Rule } from '../../rule.js';

export const sectionId: Rule = {
  id: 'layout/section-id',
  level: 'warning',
  why: 'Coralogix saves any section id, but its own check, which `verify` calls, wants a UUID.',
  example: {
    in: 'plan',
    wrong: 'sections:\n  - { id: overview, widgets: [{ text: Hello }] }',
    right: 'sections:\n  - { key: overview, widgets: [{ text: Hello }] }',
  },
  *check({ sections }) {
    for (const { node, pointer } of sections) {
      const id = node.id?.value;
      if (!id || isUuid(id)) continue;
      yield {
        pointer: `${pointer}/id/value`,
        message: `The section id "${id}" is not a UUID.`,
        help: 'Use a UUID.',
      };
    }
  },
};
