import type { Variable } from '../../../dashboard/variables.js';
import { parseLucene } from '../../../dataprime/lucene.js';
import { parseDuration } from '../../../util/duration.js';
import { compileRe2, re2Fault } from '../../../util/regex.js';
import { didYouMean } from '../../../util/words.js';
import type { Observation, Rule } from '../../rule.js';

const plan = (value: string): string =>
  `variables:\n  pod: { metric: up, label: pod, valueRegex: ^api-, default: ${value} }`;

export const variableDefault: Rule = {
  id: 'variable/default',
  level: 'warning',
  why: 'Every viewer starts with the default, so it must be a value that the variable can have.',
  example: { in: 'plan', wrong: plan('web-1'), right: plan('api-1') },
  *check({ variables }) {
    for (const variable of variables) {
      const { name, source, selected, pointer, selectedPointer } = variable;
      if (source.kind === 'static' && source.options.length === 0) {
        yield { pointer, message: `"${name}" lists no values.`, help: 'List at least one.' };
      } else if (selected !== 'all') {
        for (const value of selected.filter(Boolean)) {
          const fault = faultIn(variable, value);
          if (fault) yield { ...fault, pointer: selectedPointer };
        }
      }
    }
  },
};

function faultIn(
  { type, source, valueRegex }: Variable,
  value: string,
): Pick<Observation, 'message' | 'help'> | undefined {
  const subject = `The default "${value}"`;
  if (type === 'lucene') {
    const { root, diagnostics } = parseLucene(value);
    const [fault] = root ? [] : diagnostics;
    return fault && { message: `${subject} is not Lucene. ${fault.message}`, help: fault.help };
  }
  if (type === 'interval' && !parseDuration(value))
    return { message: `${subject} is not an interval.`, help: 'Write one such as 5m or 1d6h30m.' };
  if (valueRegex && drops(valueRegex.node, value))
    return {
      message: `${subject} does not match the variable's valueRegex.`,
      help: 'Change one of them.',
    };
  if (source.kind !== 'static') return undefined;
  const listed = source.options.map(({ node }) => node.value);
  const isSame = (other: string): boolean =>
    other === value ||
    (type === 'number' && Number(other) === Number(value)) ||
    (type === 'interval' && parseDuration(other) === parseDuration(value));
  if (listed.some(isSame)) return undefined;
  const help = didYouMean(value, listed) ?? 'Add it to them, or choose one of them.';
  return { message: `${subject} is not among the variable's values.`, help };
}

/** A value that a group has cut need not match the regex that cut it. */
const drops = (pattern: string, value: string): boolean =>
  !re2Fault(pattern) &&
  compileRe2(pattern).groupCount() === 0 &&
  !compileRe2(pattern).matcher(value).find();
