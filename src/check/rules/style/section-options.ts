import type { Rule } from '../../rule.js';

export const sectionOptions: Rule = {
  id: 'style/section-options',
  level: 'info',
  why: 'A section without options has no name, so nothing tells a viewer what its widgets have in common.',
  example: {
    in: 'plan',
    wrong: 'sections:\n  - { name: Overview, widgets: [{ text: Hello }], raw: { options: null } }',
    right: 'sections:\n  - { name: Overview, widgets: [{ text: Hello }] }',
  },
  *check({ sections }) {
    for (const { node, pointer } of sections) {
      if (node.options?.custom ?? node.options?.internal) continue;
      yield {
        pointer: `${pointer}/options`,
        message: 'This section has no options, and so no name.',
        help: 'Name it: "name" in a plan, or "options": { "custom": { "name": "..." } } in JSON.',
      };
    }
  },
};
