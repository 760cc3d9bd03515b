import { BUILT_IN_NAMES } from '../../dashboard/built-ins.js';
import { substitute } from '../../dashboard/substitute.js';
import type { Expression } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { scan, type VariableUse } from '../../promql/scan.js';
import { Unconvertible } from '../grades.js';
import { referencesIn, replaceReferences, type Reference } from '../references.js';
import { savedValue } from '../variables/text.js';
import { noteUse, type Scope, type Variable } from '../variables/variable.js';
import { matcherEdits } from './matchers.js';

/** The formats that give Prometheus a pattern for several values, as Coralogix does. */
const PATTERN_FORMATS = [undefined, 'regex', 'pipe'];
/** The formats that leave one value as it is. */
const PLAIN_FORMATS = [...PATTERN_FORMATS, 'raw', 'value', 'text', 'csv', 'glob'];

/** A Grafana query with its variables in Coralogix's spelling. Nothing else changes. */
export function respell(query: string, scope: Scope): string {
  const written = withNested(query.replaceAll('\r\n', '\n').trim(), scope);
  const useOf = usesIn(written);
  const used = new Map<string, Variable>();
  const text = replaceReferences(written, (reference) => {
    const use = useOf(reference);
    const variable = scope.variables.find(reference.name);
    if (!variable) return use && builtIn(reference, use, scope);
    if (!use) return undefined;
    if (!fits(variable, use)) return writtenIn(variable, reference, use, scope);
    noteUse(variable, scope);
    noteFormat(variable, reference, scope);
    if (use.position === 'string' && !use.operator) scope.notes.unconfirmed(inString(variable));
    used.set(variable.name, variable);
    return `\${${variable.name}}`;
  });
  return substitute(text, matcherEdits(text, parsed(text), used, scope)).text;
}

/** A constant may hold other variables. */
function withNested(query: string, { variables }: Scope): string {
  return replaceReferences(query, ({ name }) => {
    const { picker, saved = '', notes } = variables.find(name) ?? {};
    const holdsOthers = referencesIn(saved).some((each) => variables.find(each.name));
    return !picker && notes?.grade === 'exact' && holdsOthers ? saved : undefined;
  });
}

export function parsed(text: string): Expression {
  const { root, fault } = parsePromql(text);
  if (root) return root;
  throw new Unconvertible(`The query is not PromQL that Coralogix reads: ${fault?.message}`);
}

/** What each reference stands for. One in a comment stands for nothing. */
export function usesIn(text: string): (reference: Reference) => VariableUse | undefined {
  const replacements = referencesIn(text).map((each) => ({ ...each, text: '${variable}' }));
  const masked = substitute(text, replacements);
  const uses = scan(masked.text).variables;
  const byStart = new Map(uses.map((use) => [masked.originalSpan(use).start, use]));
  return ({ start }) => byStart.get(start);
}

function fits({ picker }: Variable, { position }: VariableUse): boolean {
  if (position === 'duration') return picker?.type === 'interval';
  if (position === 'operand') return picker?.type === 'number';
  return position === 'string' && picker !== undefined;
}

function writtenIn(
  variable: Variable,
  { format }: Reference,
  use: VariableUse,
  scope: Scope,
): string {
  const value = savedValue(variable, scope);
  // Grafana doubles a backslash, so that it survives the string around it.
  const escaped = use.quote && !format ? value.replaceAll('\\', '\\\\') : value;
  return replaceReferences(escaped, ({ name }) =>
    BUILT_IN_NAMES.includes(name) ? `\${${name}}` : undefined,
  );
}

/** Undefined leaves text that is no variable, such as `$1` in `label_replace`. */
function builtIn({ name }: Reference, use: VariableUse, scope: Scope): string | undefined {
  if (BUILT_IN_NAMES.includes(name)) {
    if (use.position === 'string') scope.notes.unconfirmed(inString({ name }));
    return `\${${name}}`;
  }
  if (name.startsWith('__')) throw new Unconvertible(`Coralogix has no variable like $${name}.`);
  const isText = use.position === 'string' && !use.operator?.endsWith('~');
  const isRenamed = Object.hasOwn(scope.variables.pickers(), name);
  if (isText && !isRenamed) return undefined;
  throw new Unconvertible(`The query uses $${name}, which the dashboard does not define.`);
}

function noteFormat(variable: Variable, { format }: Reference, scope: Scope): void {
  const { name, picker } = variable;
  const isSeveral = picker?.multi && variable !== scope.repeated;
  const isUnescaped = format !== undefined && format !== 'regex';
  const hasLabels = picker?.values?.some((each) => typeof each !== 'string');
  const isSame =
    (isSeveral ? PATTERN_FORMATS : PLAIN_FORMATS).includes(format) &&
    !(picker?.multi && isUnescaped && variable.listsPatterns) &&
    !(picker?.type === 'regex' && format === 'regex') &&
    !(format === 'text' && hasLabels);
  if (isSame) return;
  scope.notes.lossy(`Coralogix has no format "${format}", so it writes ${name} in its own way.`);
}

const inString = ({ name }: { name: string }): string =>
  `Whether Coralogix fills in ${name} inside a string is not confirmed.`;
