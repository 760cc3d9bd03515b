import { isDeepStrictEqual } from 'node:util';
import { isObject, setOwn, type Json, type JsonObject } from '../util/json.js';
import type { Schema } from '../source/documents/schema.js';
import { withoutIdleValues } from './idle-values.js';
import { dashboardSchema } from './schema.js';
import { isSameOnServer } from './server-rewrites.js';

/** The server's recorded exceptions to "lists become [] and enums take their first value". */
const EXTRA_DEFAULTS: Record<string, JsonObject> = {
  Widget: { highlighted: false },
  CommonDataprimeQuery: { text: '' },
};
const STAYS_ABSENT: Record<string, string> = { LineChart: 'xAxisTimeFormat' };
const SERVER_OWNED: Record<string, string[]> = { Widget: ['createdAt', 'updatedAt'] };

/** A canonical dashboard as the server reads it back. Empty objects are kept: `off: {}` and `all: {}` carry meaning. */
export function withServerDefaults(dashboard: JsonObject): JsonObject {
  return filled(dashboard, dashboardSchema.root) as JsonObject;
}

/** Whether writing `ours` would leave the server with what it already has. Both are canonical. */
export function isStoredAs(ours: JsonObject, live: JsonObject): boolean {
  const stored = (each: JsonObject): JsonObject => withServerDefaults(withoutIdleValues(each));
  return matches(stored(ours), stored(live), dashboardSchema.root);
}

const typeName = (schema: Schema | undefined): string => schema?.$ref?.split('/').pop() ?? '';

function filled(value: Json, reference: Schema | undefined): Json {
  const schema = dashboardSchema.resolve(reference);
  if (Array.isArray(value)) return value.map((item) => filled(item, schema?.items));
  if (!isObject(value) || !schema?.properties) return value;

  const result: JsonObject = { ...value };
  const arms = oneOfArms(schema);
  for (const [key, property] of Object.entries(schema.properties)) {
    const member = dashboardSchema.resolve(property);
    const present = value[key];
    if (present !== undefined) setOwn(result, key, filled(present, property));
    else if (member?.type === 'array') result[key] = [];
    else if (member?.enum?.[0] && !arms.has(key) && STAYS_ABSENT[typeName(reference)] !== key)
      result[key] = member.enum[0];
  }
  for (const [key, fallback] of Object.entries(EXTRA_DEFAULTS[typeName(reference)] ?? {}))
    result[key] ??= fallback;
  return result;
}

function oneOfArms({ dependencies = {} }: Schema): Set<string> {
  return new Set(
    Object.entries(dependencies).flatMap(([arm, rivals]) => [
      arm,
      ...Object.keys(rivals.properties ?? {}),
    ]),
  );
}

function matches(
  ours: Json | undefined,
  live: Json | undefined,
  reference: Schema | undefined,
): boolean {
  const schema = dashboardSchema.resolve(reference);
  if (Array.isArray(ours) && Array.isArray(live)) {
    return (
      ours.length === live.length &&
      ours.every((item, index) => matches(item, live[index], schema?.items))
    );
  }
  if (!isObject(ours) || !isObject(live)) return isDeepStrictEqual(ours, live);

  const type = typeName(reference);
  return [...new Set([...Object.keys(ours), ...Object.keys(live)])].every((key) => {
    if (SERVER_OWNED[type]?.includes(key)) return true;
    if (isSameOnServer(key, ours[key], live[key])) return true;
    // The server makes up a missing query id, and fills in defaults for fields that are newer than our schema.
    if (type === 'LineChartQueryDefinition' && key === 'id' && !ours.id) return true;
    return (
      (ours[key] === undefined && isProtobufDefault(live[key])) ||
      matches(ours[key], live[key], schema?.properties?.[key])
    );
  });
}

function isProtobufDefault(value: Json | undefined): boolean {
  return Array.isArray(value)
    ? value.length === 0
    : typeof value === 'string' && /^[A-Z0-9_]+_UNSPECIFIED$/.test(value);
}
