import type { PlanOption, PlanVariable } from '../../plan/format.js';
import { formatDuration, parseDuration } from '../../util/duration.js';
import { at, tryParseJson, type Json } from '../../util/json.js';
import { fieldOf } from '../elasticsearch/fields.js';
import { Unconvertible } from '../grades.js';
import { clipped, LONGEST } from '../lengths.js';
import { ALL, type GrafanaVariable } from '../model.js';
import { isOn, numberIn, textIn } from '../read/values.js';
import { prometheusSource } from './prometheus-source.js';
import { withSaved } from './text.js';
import type { Use } from './uses.js';
import type { Scope } from './variable.js';

const AUTO = /^(\$__auto|auto$)/;
const NUMBER = /^-?\d+(\.\d+)?$/;
const DISPLAYS = [undefined, 'value', 'hidden'] as const;

/** A dot between two letters or digits is taken for part of a name. */
export const isPattern = (value: string): boolean =>
  /[\\+*?()|[\]{}^$]|(?<![\da-z])\.|\.(?![\da-z])/i.test(value);

export const chosenIn = ({ current }: GrafanaVariable): string[] =>
  current.includes(ALL) ? [] : current;

export function headingOf(variable: GrafanaVariable, name: string): PlanVariable {
  const title = clipped(variable.label ?? variable.name, LONGEST.label);
  return {
    title: title === name ? undefined : title,
    description: variable.description && clipped(variable.description),
    display: DISPLAYS[variable.hide],
  };
}

export function textboxOf(variable: GrafanaVariable, uses: Set<Use>, scope: Scope): PlanVariable {
  const value = textIn(withSaved(variable.current[0] ?? variable.query, scope));
  const values = value === undefined ? [] : [value];
  const textType = uses.has('pattern') ? 'regex' : uses.has('search') ? 'lucene' : undefined;
  return { type: typeOf(values, uses) ?? textType, default: value };
}

function typeOf(values: string[], uses: Set<Use>): PlanVariable['type'] {
  if (values.length === 0) return undefined;
  if (uses.has('duration') && values.every((value) => parseDuration(value))) return 'interval';
  return uses.has('number') && values.every((value) => NUMBER.test(value)) ? 'number' : undefined;
}

/** A variable that lists its options. */
export function listOfOptions(
  variable: GrafanaVariable,
  uses: Set<Use>,
  scope: Scope,
): PlanVariable {
  const isSeveral = variable.multi || variable.includeAll;
  const filled = variable.options.map(({ value, label }) => ({
    value: withSaved(value, scope),
    label: withSaved(label, scope),
  }));
  const options = [...new Map(filled.map((each) => [each.value, each])).values()];
  const values = options.map(({ value }) => value);
  const chosen = chosenIn(variable)
    .map((value) => withSaved(value, scope))
    .filter((value) => values.includes(value));
  if (values.length === 0) throw new Unconvertible('It lists no options.');
  if (!isSeveral && uses.has('pattern') && values.some(isPattern)) {
    // Coralogix escapes every listed value, and only a text box holds a pattern.
    const description = `A pattern, such as ${values.join(' or ')}`;
    return { type: 'regex', default: chosen[0] ?? values[0], description };
  }
  const isFirst = !variable.includeAll && chosen.length === 1 && chosen[0] === values[0];
  return {
    type: isSeveral ? undefined : typeOf(values, uses),
    values: options.map(({ value, label }): PlanOption =>
      label === value ? value : { value, label },
    ),
    default: isFirst ? undefined : defaultOf(chosen, variable),
  };
}

function defaultOf(chosen: string[], { multi }: GrafanaVariable): PlanVariable['default'] {
  return multi && chosen.length > 1 ? chosen : chosen[0];
}

/** `range` is the dashboard's, in seconds. */
export function intervalOf(variable: GrafanaVariable, range: number, scope: Scope): PlanVariable {
  const values = variable.options.map(({ value }) => value).filter((each) => parseDuration(each));
  const [saved] = variable.current;
  const isAuto = saved === undefined ? isOn(variable.spec.auto) : AUTO.test(saved);
  const chosen = isAuto ? automatic(variable, range) : saved;
  if (isAuto) {
    scope.notes.lossy(
      `Coralogix has no automatic interval, so ${variable.name} starts at ${chosen} and does not follow the range.`,
    );
  }
  const listed = new Set([...values, ...(chosen && parseDuration(chosen) ? [chosen] : [])]);
  const bySize = (a: string, b: string): number =>
    (parseDuration(a) ?? 0) - (parseDuration(b) ?? 0);
  if (listed.size === 0) throw new Unconvertible('It lists no intervals.');
  const first = chosen && listed.has(chosen) ? chosen : values[0];
  return { type: 'interval', values: [...listed].sort(bySize), default: first };
}

function automatic({ spec }: GrafanaVariable, range: number): string {
  const least = parseDuration(textIn(spec.auto_min) ?? '') ?? 10;
  return formatDuration(Math.max(range / (numberIn(spec.auto_count) || 30), least));
}

/** A variable whose options come from a data source. */
export function queriedOptions(variable: GrafanaVariable, scope: Scope): PlanVariable {
  const { source, sort, refresh } = variable;
  if (source !== 'prometheus' && source !== 'elasticsearch')
    throw new Unconvertible(`Its data source is ${source}.`);
  return {
    ...(source === 'prometheus' ? prometheusSource(variable, scope) : termsOf(variable, scope)),
    default: defaultOf(chosenIn(variable), variable),
    order: sort > 0 && sort % 2 === 0 ? 'desc' : undefined,
    refresh: refresh === 2 ? 'timeChange' : undefined,
  };
}

function termsOf({ name, query }: GrafanaVariable, { notes }: Scope): PlanVariable {
  const json = tryParseJson(query) as Json | undefined;
  const field = textIn(at(json, 'field'));
  if (at(json, 'find') !== 'terms' || !field)
    throw new Unconvertible("It does not list a field's values.");
  if (at(json, 'query'))
    notes.lossy(`A variable cannot have a search, so ${name} offers every value of its field.`);
  return { field: fieldOf(field) };
}
