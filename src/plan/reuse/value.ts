import { textOf, type Node } from './tree.js';

export const PARAMETER_TYPES = [
  'string',
  'number',
  'field',
  'promql',
  'dataprime',
  'events',
  'objective',
];

/** What a parameter holds. Only a type that its own file declares makes it code rather than a value. */
export interface Parameter {
  node: Node;
  type?: string;
}

/** The value cannot stand where the parameter does. */
export class ParameterValueError extends Error {}

/** A value that is just a dashboard variable is meant as one. */
export const variableIn = (text: string): string | undefined =>
  /^\$(?:\{(\w+)\}|<(\w+)>)$/.exec(text)?.slice(1).find(Boolean);

/** The same, where text is expected. From `--set`, a built-in such as `${__range}` is there the text to look for. */
export function variableInText(text: string, { isSet }: Node): string | undefined {
  const name = variableIn(text);
  return isSet && name?.startsWith('__') ? undefined : name;
}

export function textsOf(node: Node): string[] {
  const texts = (Array.isArray(node.value) ? node.value : [node]).map(textOf);
  if (texts.every((text) => text !== undefined)) return texts;
  throw new ParameterValueError('it takes text or a list of texts');
}

export function oneText(node: Node): string {
  const text = textOf(node);
  if (text !== undefined) return text;
  throw new ParameterValueError('it takes one value, not a list or a map');
}

/** A condition on one label or field: a value, a list, `{ not }` or `{ regex }`, or `{ not: { regex } }`. */
export interface Condition {
  negated: boolean;
  regex?: string;
  values: Node[];
}

export function conditionOf(node: Node, negated = false): Condition {
  const { value } = node;
  if (!(value instanceof Map)) return { negated, values: Array.isArray(value) ? value : [node] };
  const [not, regex] = [value.get('not'), value.get('regex')];
  if (value.size === 1 && not) return conditionOf(not, !negated);
  if (value.size === 1 && regex) return { negated, regex: oneText(regex), values: [] };
  throw new ParameterValueError('a condition is a value, a list, { not: ... } or { regex: ... }');
}
