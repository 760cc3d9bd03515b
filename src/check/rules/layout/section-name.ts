import type { Rule } from '../../rule.js';

export const sectionName: Rule = {
  id: 'layout/section-name',
  level: 'error',
  why: 'Coralogix refuses custom section options without a name.',
  example: {
    in: 'plan',
    wrong:
      'sections:\n  - widgets: [{ text: Hello }]\n    raw: { options: { custom: { collapsed: true } } }',
    right: 'sections:\n  - { name: Overview, widgets: [{ text: Hello }] }',
  },
  *check({ sections }) {
    for (const { node, pointer } of sections) {
      if (!node.options?.custom || node.options.custom.name) continue;
      const help = 'Name the section, or remove its options.';
      yield {
        pointer: `${pointer}/options/custom/name`,
        message: 'This section has options but no name.',
        help,
      };
    }
  },
};
