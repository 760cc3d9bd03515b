import { BUILT_IN_NAMES, TIME_RANGE_NAMES } from '../../../dashboard/built-ins.js';
import { didYouMean, listOf } from '../../../util/words.js';
import type { Rule } from '../../rule.js';

const WIDGET = 'sections:\n  - widgets:\n      - type: gauge\n        promql: sum(up{env=${env}})';

export const undefinedVariable: Rule = {
  id: 'variable/undefined',
  level: 'error',
  why: 'Coralogix saves a query that names a variable which the dashboard lacks, and cannot run it.',
  example: { in: 'plan', wrong: WIDGET, right: `variables:\n  env: [prod, staging]\n${WIDGET}` },
  *check(subject) {
    const own = subject.variables.map(({ name }) => name);
    for (const { name, pointer, target, isDataprime } of subject.mentions) {
      const builtIns = isDataprime ? TIME_RANGE_NAMES : BUILT_IN_NAMES;
      if (own.includes(name) || builtIns.includes(name)) continue;
      const fallback = /^(__|timeRange)/.test(name)
        ? `The built-in ones are ${listOf(builtIns, 'and')}.`
        : 'Add it to the variables.';
      yield {
        pointer,
        target,
        message: `The dashboard has no variable "${name}".`,
        help: didYouMean(name, [...own, ...builtIns]) ?? fallback,
      };
    }
  },
};
