import { kindOf, WIDGETS } from '../../../dashboard/widgets/index.js';
import type { Rule } from '../../rule.js';

const DEFINITION = '"definition": { "gauge": { "query": { "logs": {} } } }';

export const untitled: Rule = {
  id: 'style/untitled',
  level: 'info',
  why: 'Without a title, a viewer cannot tell what a number or chart stands for. Text needs none.',
  example: {
    in: 'jsonWidget',
    wrong: `{ "title": "", ${DEFINITION} }`,
    right: `{ "title": "Logs", ${DEFINITION} }`,
  },
  *check({ widgets }) {
    for (const { node, pointer } of widgets) {
      if (node.title?.trim()) continue;
      const kind = kindOf(node);
      if (!kind || WIDGETS[kind].shows === 'text') continue;
      yield {
        pointer: `${pointer}/title`,
        message: 'This widget has no title.',
        help: 'Say what it shows.',
      };
    }
  },
};
