import { isImpossibleDay } from '../../../dataprime/time.js';
import type { Rule } from '../../rule.js';

const frame = (from: string, to: string): string =>
  `{ "absoluteTimeFrame": { "from": "2026-${from}T00:00:00Z", "to": "2026-${to}T00:00:00Z" } }`;

export const timeFrame: Rule = {
  id: 'layout/time-frame',
  level: 'error',
  why: 'A time frame that ends before it starts, or on a day that does not exist, holds no data.',
  example: { in: 'json', wrong: frame('02-01', '01-01'), right: frame('01-01', '02-01') },
  *check({ dashboard: { absoluteTimeFrame: { from = '', to = '' } = {} } }) {
    const impossible = Object.entries({ from, to }).filter(([, time]) => isImpossibleDay(time));
    for (const [key] of impossible)
      yield {
        pointer: `/absoluteTimeFrame/${key}`,
        message: 'There is no such day.',
        help: 'Check the date.',
      };
    if (impossible.length === 0 && Date.parse(from) >= Date.parse(to))
      yield {
        pointer: '/absoluteTimeFrame/to',
        message: '"to" must be after "from".',
        help: 'Swap the two.',
      };
  },
};
