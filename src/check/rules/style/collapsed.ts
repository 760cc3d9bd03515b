import type { Rule } from '../../rule.js';

export const collapsed: Rule = {
  id: 'style/collapsed',
  level: 'info',
  why: 'The first section is health at a glance, so it is open. The last holds logs and rare breakdowns, so it is collapsed.',
  example: {
    in: 'plan',
    wrong: 'sections:\n  - { name: Health, collapsed: true, widgets: [{ text: Hello }] }',
    right: 'sections:\n  - { name: Health, widgets: [{ text: Hello }] }',
  },
  *check({ sections }) {
    const [first, last] = [sections[0], sections.length >= 3 ? sections.at(-1) : undefined];
    const key = 'options/custom/collapsed';
    if (first?.node.options?.custom?.collapsed) {
      yield {
        pointer: `${first.pointer}/${key}`,
        message: 'The first section is collapsed.',
        help: 'Leave it open.',
      };
    }
    if (last?.node.options?.custom && !last.node.options.custom.collapsed) {
      const help = 'Collapse it if it holds logs or rare breakdowns.';
      yield { pointer: `${last.pointer}/${key}`, message: 'The last section is open.', help };
    }
  },
};
