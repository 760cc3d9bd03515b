import type { Rule } from '../../rule.js';

const LONGEST = 60;
// Straight after a word, "(s)" is a plural.
const UNIT =
  /(?<![a-z])[([]s[)\]]|[([](ms|sec|seconds|milliseconds|[µu]s|%|percent|[kmg]i?b|bytes)[)\]]|\bin (ms|seconds|bytes)\b/i;

export const title: Rule = {
  id: 'style/title',
  level: 'info',
  why: 'A title is short and leaves the unit to `unit`, which also scales the numbers.',
  example: {
    in: 'widget',
    wrong: 'title: Memory (bytes)\ntype: lineChart\npromql: sum(memory_bytes)',
    right: 'title: Memory\ntype: lineChart\npromql: sum(memory_bytes)\nunit: bytes',
  },
  *check({ widgets }) {
    for (const {
      node: { title = '' },
      pointer: widget,
    } of widgets) {
      const pointer = `${widget}/title`;
      if (UNIT.test(title))
        yield { pointer, message: 'The title names a unit.', help: 'Set "unit" instead.' };
      else if (title.length > LONGEST) {
        yield {
          pointer,
          message: `The title is over ${LONGEST} characters long.`,
          help: 'Move detail to "description".',
        };
      }
    }
  },
};
