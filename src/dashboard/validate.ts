import type { ErrorObject } from 'ajv';
import type { Problem } from '../source/findings/finding.js';
import { isObject, type JsonObject } from '../util/json.js';
import { MOST_PROBLEMS } from '../source/files/limits.js';
import { childPointer, parentPointer, segmentsOf, valueAt, type Pointer } from '../util/pointer.js';
import {
  distinctErrors,
  explainSchemaError,
  type Sentence,
} from '../source/documents/schema-sentences.js';
import type { Schema } from '../source/documents/schema.js';
import { camelCase, nearest } from '../util/words.js';
import type { Dashboard } from './model.js';
import { dashboardSchema } from './schema.js';
import { inventedShape } from './shapes.js';

/** Calling a name a typo makes it an error, so the match must be closer than for a mere suggestion. */
const TYPO_TOLERANCE = 0.2;

export interface Validated {
  dashboard: Dashboard;
  problems: Problem[];
}

/** Checks a canonical dashboard against the schema. */
export function validateDashboard(wire: JsonObject): Validated {
  const all = dashboardSchema.isSurelyValid(wire) ? [] : dashboardSchema.validate(wire);
  const errors = distinctErrors(all.slice(0, MOST_PROBLEMS));
  const mistyped = all
    .filter(({ keyword }) => keyword === 'type')
    .map(({ instancePath }) => instancePath);
  const problems = errors.map((error) => {
    const problem = toProblem(error, wire);
    return inventedShape(problem, error.keyword, wire) ?? problem;
  });
  if (all.length > MOST_PROBLEMS) {
    const message = `The dashboard breaks the schema in more than the limit of ${MOST_PROBLEMS} places.`;
    problems.push({
      rule: 'schema/invalid',
      level: 'error',
      pointer: '',
      message,
      help: 'Fix those shown, and check again.',
    });
  }
  return { dashboard: without(wire, mistyped), problems };
}

function toProblem(error: ErrorObject, wire: JsonObject): Problem {
  const sentence = explainSchemaError(error, dashboardSchema, wire, 'The dashboard');
  if (error.keyword === 'additionalProperties') return unknownKey(sentence, wire);
  if (error.keyword === 'enum')
    return unknownValue(sentence, String(valueAt(wire, sentence.pointer)));
  const value = valueAt(wire, sentence.pointer);
  if (
    error.keyword === 'type' &&
    Number.isInteger(value) &&
    dashboardSchema.at(sentence.pointer)?.enum
  ) {
    return {
      rule: 'schema/unknown-value',
      level: 'warning',
      ...sentence,
      message: `Unknown value ${String(value)}.`,
      help: PASSED_ON,
    };
  }
  return { rule: 'schema/invalid', level: 'error', ...sentence };
}

// The server moves faster than any schema, so a name is an error only with evidence that it is a slip.
const PASSED_ON =
  'It may be newer than this tool, so it is sent as written; Coralogix refuses what it does not know.';

function unknownKey(sentence: Sentence, wire: JsonObject): Problem {
  const rule = 'schema/unknown-key';
  const key = segmentsOf(sentence.pointer).at(-1) ?? '';
  const parent = dashboardSchema.at(parentPointer(sentence.pointer));
  const twin = camelCase(key);
  if (
    twin !== key &&
    valueAt(wire, childPointer(parentPointer(sentence.pointer), twin)) !== undefined
  ) {
    const message = `The key "${key}" is repeated; it is also set as "${twin}".`;
    return { rule, level: 'error', ...sentence, message, help: 'Keep one of the two.' };
  }
  if (nearest(key, Object.keys(parent?.properties ?? {}), TYPO_TOLERANCE))
    return { rule, level: 'error', ...sentence };
  if (parent && relativesOf(parent).some((other) => dashboardSchema.member(other, twin))) {
    return {
      rule,
      level: 'error',
      ...sentence,
      message: `"${key}" belongs to another kind of widget or query, not here.`,
    };
  }
  return { rule, level: 'warning', ...sentence, help: PASSED_ON };
}

/** The same part of the other widget kinds: for a gauge, a line chart; for a gauge's logs query, every other query. */
function relativesOf(schema: Schema): Schema[] {
  const members = (node: Schema | undefined): Schema[] =>
    Object.keys(node?.properties ?? {}).flatMap((key) => dashboardSchema.member(node, key) ?? []);
  const { WidgetDefinition, LineChartQueryDefinition = {} } =
    dashboardSchema.root.definitions ?? {};
  const widgets = [...members(WidgetDefinition), LineChartQueryDefinition];
  const queries = widgets.flatMap((widget) => members(dashboardSchema.member(widget, 'query')));
  return [widgets, queries].find((family) => family.includes(schema)) ?? [];
}

function unknownValue(sentence: Sentence, value: string): Problem {
  const rule = 'schema/unknown-value';
  const allowed = (dashboardSchema.at(sentence.pointer)?.enum ?? []).map(String);
  const prefix = sharedPrefix(allowed);
  const endings = allowed.map((name) => name.slice(prefix.length));
  const isTypo =
    !value.startsWith(prefix) ||
    !/^[A-Z0-9_]+$/.test(value) ||
    nearest(value.slice(prefix.length), endings, TYPO_TOLERANCE);
  if (
    Object.values(dashboardSchema.root.definitions ?? {}).some((other) =>
      other.enum?.includes(value),
    )
  ) {
    return {
      rule,
      level: 'error',
      ...sentence,
      message: `${value} belongs to another kind of widget or setting, not here.`,
    };
  }
  if (isTypo) return { rule, level: 'error', ...sentence };
  return {
    rule,
    level: 'warning',
    ...sentence,
    message: `Unknown value ${value}.`,
    help: PASSED_ON,
  };
}

/** `UNIT_` for the units: the words that all of an enum's names start with. */
function sharedPrefix([first = '', ...others]: string[]): string {
  let prefix = first.replace(/[^_]*$/, '');
  while (!others.every((name) => name.startsWith(prefix))) prefix = prefix.replace(/[^_]*_$/, '');
  return prefix;
}

/** A copy without the values at `pointers`. A list item is emptied instead, so that later pointers hold. */
function without(wire: JsonObject, pointers: Pointer[]): Dashboard {
  const copy = pointers.length > 0 ? structuredClone(wire) : wire;
  for (const pointer of pointers) {
    const parent = valueAt(copy, parentPointer(pointer));
    const key = segmentsOf(pointer).at(-1) ?? '';
    if (Array.isArray(parent))
      parent[Number(key)] = dashboardSchema.at(pointer)?.type === 'object' ? {} : '';
    else if (isObject(parent)) delete parent[key];
  }
  return copy;
}
