import { repeats } from '../../repeats.js';
import type { Rule } from '../../rule.js';

export const name: Rule = {
  id: 'variable/name',
  level: 'warning',
  why: 'Queries find a variable by name, so a name is unique and made of letters, digits and `_`.',
  example: {
    in: 'plan',
    wrong: 'variables:\n  pod name: [a, b]',
    right: 'variables:\n  pod_name: [a, b]',
  },
  *check({ variables }) {
    for (const { name, pointer } of variables) {
      if (/^\w+$/.test(name)) continue;
      const help = `Use letters, digits and _, as in ${name.toLowerCase().replace(/\W+/g, '_') || 'pod_name'}.`;
      yield {
        pointer: `${pointer}/name`,
        message: `"${name}" is not a variable name that every query can use.`,
        help,
      };
    }
    // A dashboard that was migrated may hold each variable in both the old list and the new.
    const listAndName = repeats(
      variables,
      ({ name, pointer }) => `${pointer.split('/')[1]} ${name}`,
    );
    for (const [{ name, pointer }] of listAndName) {
      yield {
        pointer: `${pointer}/name`,
        message: `Two variables are named "${name}".`,
        help: 'Rename one of them.',
      };
    }
  },
};
