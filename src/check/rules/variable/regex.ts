import type { Located } from '../../../dashboard/layout.js';
import { optionRegexFault } from '../../../dashboard/option-regex.js';
import type { Variable } from '../../../dashboard/variables.js';
import type { Rule } from '../../rule.js';

const plan = (regex: string): string =>
  `variables:\n  pod: { metric: up, label: pod, valueRegex: '${regex}' }`;

export const variableRegex: Rule = {
  id: 'variable/regex',
  level: 'error',
  why: 'A variable whose regex cannot be read offers nothing, or breaks the queries that use it.',
  example: { in: 'plan', wrong: plan('*-api'), right: plan('.*-api') },
  *check({ variables }) {
    for (const { node, pointer } of variables.flatMap(regexesIn)) {
      const fault = optionRegexFault(node);
      if (fault === undefined) continue;
      const help = node.startsWith('*')
        ? 'Write .* for any text.'
        : 'Correct it. To match a special character, put \\ before it.';
      yield { pointer, message: `This is not a regex: ${fault}.`, help };
    }
  },
};

function regexesIn(variable: Variable): Located<string>[] {
  const { valueRegex, labelRegex, source, type, selected, selectedPointer } = variable;
  const regexes = [valueRegex, labelRegex].filter((regex) => regex !== undefined);
  if ('metricRegex' in source) regexes.push({ node: source.metricRegex, pointer: source.pointer });
  if (type === 'regex' && selected !== 'all')
    regexes.push(...selected.map((node) => ({ node, pointer: selectedPointer })));
  return regexes;
}
