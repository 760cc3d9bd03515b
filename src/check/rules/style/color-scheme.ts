import { nearest } from '../../../util/words.js';
import type { Rule } from '../../rule.js';

const KNOWN = ['classic', 'cold', 'negative', 'severity'];

const pie = (scheme: string): string =>
  `type: pieChart\npromql: sum by (job) (up)\nraw: { definition: { pieChart: { colorScheme: ${scheme} } } }`;

export const colorScheme: Rule = {
  id: 'style/color-scheme',
  level: 'info',
  why: `The colour schemes that we know are ${KNOWN.join(', ')}. There may be more, so only a near miss is noted.`,
  example: { in: 'widget', wrong: pie('clasic'), right: pie('classic') },
  *check({ displays }) {
    for (const { display } of displays) {
      const { colorScheme: scheme, pointer } = display;
      const meant = scheme && !KNOWN.includes(scheme) && nearest(scheme, KNOWN);
      if (!meant) continue;
      yield {
        pointer: `${pointer}/colorScheme`,
        message: `Unknown colour scheme "${scheme}".`,
        help: `Did you mean ${meant}?`,
      };
    }
  },
};
