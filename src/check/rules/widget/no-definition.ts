import type { Rule } from '../../rule.js';

export const noDefinition: Rule = {
  id: 'widget/no-definition',
  level: 'error',
  why: "A widget is either defined here or a reference to another dashboard's widget.",
  example: {
    in: 'jsonWidget',
    wrong: '{ "definition": {} }',
    right: '{ "definition": { "markdown": { "markdownText": "Hello" } } }',
  },
  *check({ widgets }) {
    for (const { node, pointer } of widgets) {
      if (node.reference || Object.keys(node.definition ?? {}).length > 0) continue;
      const help = 'Add "definition" with one kind of widget, such as { "gauge": { ... } }.';
      yield { pointer: `${pointer}/definition`, message: 'This widget has no definition.', help };
    }
  },
};
