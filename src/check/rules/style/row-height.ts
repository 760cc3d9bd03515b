import type { Rule } from '../../rule.js';

export const rowHeight: Rule = {
  id: 'style/row-height',
  level: 'info',
  why: 'How high Coralogix draws a row without a height is not documented.',
  example: {
    in: 'plan',
    wrong:
      'sections:\n  - rows:\n      - { widgets: [{ text: Hello }], raw: { appearance: null } }',
    right: 'sections:\n  - rows:\n      - { widgets: [{ text: Hello }] }',
  },
  *check({ rows }) {
    for (const { node, pointer } of rows) {
      if (node.appearance?.height !== undefined) continue;
      yield {
        pointer: `${pointer}/appearance`,
        message: 'This row has no height.',
        help: 'Set "appearance": { "height": 19 }.',
      };
    }
  },
};
