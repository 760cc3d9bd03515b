import type { Rule } from '../../rule.js';

export const emptySection: Rule = {
  id: 'style/empty-section',
  level: 'info',
  why: 'A section without widgets is a heading over nothing.',
  example: {
    in: 'plan',
    wrong: 'sections:\n  - { name: Health, widgets: [] }',
    right: 'sections:\n  - { name: Health, widgets: [{ text: Hello }] }',
  },
  *check({ sections }) {
    for (const { node, pointer } of sections) {
      if (node.rows?.some(({ widgets }) => widgets?.length)) continue;
      yield { pointer, message: 'This section has no widgets.', help: 'Fill it, or remove it.' };
    }
  },
};
