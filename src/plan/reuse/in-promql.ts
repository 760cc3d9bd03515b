import { scan, type VariableUse } from '../../promql/scan.js';
import { escapeForQuotes, quoted } from '../../promql/strings.js';
import type { Replacement } from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import { escapeRegex } from '../../util/regex.js';
import { findReferences } from '../../util/variable-references.js';
import { eventsText } from './events.js';
import type { Node } from './tree.js';
import {
  conditionOf,
  ParameterValueError,
  oneText,
  textsOf,
  variableIn,
  variableInText,
  type Parameter,
} from './value.js';

/** Writes parameters into PromQL. It reads each `$(name)` as the parser reads a variable, to learn what it stands for. */
export function promqlWriter(query: string): (span: Span, parameter: Parameter) => Replacement {
  const { variables } = scan(query.replace(/\$\((\w+)\)/g, '$${$1}'));
  return (span, parameter) => {
    const use = variables.find(({ start }) => start === span.start);
    const text = use ? write(parameter, use) : query.slice(span.start, span.end);
    return text === '' && use && !use.quote ? withoutSeparator(query, span) : { ...span, text };
  };
}

/** The `{` or ` by (` of a list that holds nothing but the parameter. */
function openingOfEmptyList(before: string, after: string): RegExpExecArray | null {
  if (after.startsWith('}')) return /(?<=[\w)])\{$/.exec(before);
  return after.startsWith(')') ? /\s+by \($/.exec(before) : null;
}

/** No matchers or labels leave no comma behind, and no empty `{}` or `by ()`. */
function withoutSeparator(query: string, { start, end }: Span): Replacement {
  const [before, after] = [query.slice(0, start), query.slice(end)];
  const comma = /^\s*,\s*/.exec(after)?.[0];
  if (comma) return { start, end: end + comma.length, text: '' };
  const whole = openingOfEmptyList(before, after);
  if (whole)
    return {
      start: whole.index,
      end: end + (whole[0] !== '{' && after.startsWith(') (') ? 2 : 1),
      text: '',
    };
  return { start: /,?\s*$/.exec(before)?.index ?? start, end, text: '' };
}

function write({ node, type }: Parameter, { position, operator, quote }: VariableUse): string {
  if (type === 'promql' && !quote) return oneText(node);
  if (type === 'events' && !quote) return eventsText(oneText(node));
  if (position === 'matchers') return matchersFrom(node);
  if (position === 'string' || position === 'matcherValue') {
    const text = operator?.endsWith('~') ? textsOf(node) : [oneText(node)];
    const variable = text.length === 1 ? variableInText(text[0] ?? '', node) : undefined;
    if (variable) return `\${${variable}}`;
    const escaped = escapeForQuotes(
      operator?.endsWith('~') ? text.map(escapeRegex).join('|') : text.join(),
      quote ?? '"',
    );
    if (escaped === undefined)
      throw new ParameterValueError('a backtick cannot be put between backticks');
    if (quote === '`' && findReferences(escaped).some(({ spelling }) => spelling !== 'bare'))
      throw new ParameterValueError(
        'between backticks it would be read as a variable, so use double quotes there',
      );
    if (quote === '`') return escaped;
    return quote ? inert(escaped) : `"${inert(escaped)}"`;
  }
  const words = position === 'label' ? textsOf(node) : [oneText(node)];
  const unsafe = words.find((word) => !/^-?[\w:.]+$/.test(word) && !variableIn(word));
  if (unsafe !== undefined)
    throw new ParameterValueError(
      `outside quotes it must be a name, a number or a duration, not "${unsafe}"`,
    );
  return words.join(', ');
}

/** Coralogix would take `${a}` or `{{a}}` inside a value for a variable. */
const inert = (escaped: string): string =>
  escaped.replace(/\$(?=[{<a-zA-Z_])/g, '\\x24').replaceAll('{{', '{\\x7b');

function matchersFrom({ value }: Node): string {
  if (!(value instanceof Map))
    throw new ParameterValueError('between braces it takes a map from label to value');
  return [...value]
    .map(([name, member]) => {
      const { negated, regex, values } = conditionOf(member);
      const label = /^[a-zA-Z_]\w*$/.test(name) ? name : quoted(name);
      const [only = '', ...others] = values.map(oneText);
      const variable = others.length === 0 && variableIn(only);
      if (variable) return `${label}${negated ? '!~' : '=~'}\${${variable}}`;
      if (regex === undefined && others.length === 0)
        return `${label}${negated ? '!=' : '='}${inert(quoted(only))}`;
      return `${label}${negated ? '!~' : '=~'}${inert(quoted(regex ?? [only, ...others].map(escapeRegex).join('|')))}`;
    })
    .join(', ');
}
