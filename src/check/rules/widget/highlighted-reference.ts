import type { Rule } from '../../rule.js';

const REFERENCE =
  '"definition": null, "reference": { "dashboardId": "V1StGXR8Z5jdHi6BmyT0a", "widgetId": { "value": "cpu" } }';

export const highlightedReference: Rule = {
  id: 'widget/highlighted-reference',
  level: 'error',
  why: 'Coralogix refuses `highlighted` on a widget that refers to another.',
  example: {
    in: 'jsonWidget',
    wrong: `{ ${REFERENCE}, "highlighted": true }`,
    right: `{ ${REFERENCE} }`,
  },
  *check({ widgets }) {
    for (const { node, pointer } of widgets) {
      if (!node.reference || !node.highlighted) continue;
      const message = 'A reference cannot be highlighted.';
      yield {
        pointer: `${pointer}/highlighted`,
        target: 'key',
        message,
        help: 'Remove "highlighted".',
      };
    }
  },
};
