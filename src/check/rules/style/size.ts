import { plural } from '../../../util/words.js';
import type { Rule } from '../../rule.js';

const sections = (count: number): string =>
  `sections:\n${Array.from({ length: count }, (_, index) => `  - widgets: [{ text: A${index} }, { text: B${index} }]`).join('\n')}`;

export const size: Rule = {
  id: 'style/size',
  level: 'info',
  why: 'People take in 3 to 5 sections and 6 to 20 widgets.',
  example: { in: 'plan', wrong: sections(1), right: sections(3) },
  *check({ sections, widgets }) {
    if (sections.length >= 3 && sections.length <= 5 && widgets.length >= 6 && widgets.length <= 20)
      return;
    yield {
      pointer: '/layout',
      message: `This dashboard has ${plural(sections.length, 'section')} and ${plural(widgets.length, 'widget')}.`,
      help: 'Aim for 3 to 5 sections and 6 to 20 widgets.',
    };
  },
};
