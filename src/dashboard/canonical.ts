import { isObject, setOwn, type Json, type JsonObject } from '../util/json.js';
import type { Schema } from '../source/documents/schema.js';
import { camelCase } from '../util/words.js';
import { dashboardSchema } from './schema.js';

const INT64_PATTERN = '^-?[0-9]+$';

/**
 * The server reads protobuf JSON, which has many spellings for one dashboard. This picks the one that it writes:
 * camelCase keys, enums by their full names, 64-bit integers as strings, and no nulls. What is unknown stays as it is.
 */
export function canonicalize(dashboard: JsonObject): JsonObject {
  return canonicalObject(dashboard, dashboardSchema.root);
}

function canonicalValue(value: Json, schema: Schema | undefined): Json {
  if (!schema) return value;
  if (Array.isArray(value))
    return value.map((item) => canonicalValue(item, dashboardSchema.resolve(schema.items)));
  if (isObject(value)) return canonicalObject(value, schema);
  if (schema.enum) return fullEnumName(value, schema.enum) ?? value;
  if (typeof value === 'number' && schema.pattern === INT64_PATTERN) return String(value);
  const isNumeric = schema.type === 'number' || schema.type === 'integer';
  return isNumeric && typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)
    ? Number(value)
    : value;
}

function canonicalObject(object: JsonObject, schema: Schema): JsonObject {
  const result: JsonObject = {};
  for (const [written, value] of Object.entries(object)) {
    // With both spellings present, the snake_case one stays as an unknown key and is reported.
    const camel = written.includes('_') ? camelCase(written) : written;
    const key =
      camel !== written && (Object.hasOwn(object, camel) || !dashboardSchema.member(schema, camel))
        ? written
        : camel;
    const member = dashboardSchema.member(schema, key);
    if (value !== null || !member) setOwn(result, key, canonicalValue(value, member));
  }
  return result;
}

/** An enum may come as its index, or in IBM Cloud Logs' short form (`linear`, `high_unspecified`), in any case. */
function fullEnumName(value: Json, names: (string | number)[]): string | number | undefined {
  if (typeof value === 'number') return names[value];
  // What looks like a full name may be a newer one, and stays.
  if (typeof value !== 'string' || names.includes(value) || /^[A-Z\d]+_[A-Z\d_]+$/.test(value))
    return undefined;
  const suffix = `_${value.toUpperCase().replaceAll('-', '_')}`;
  const candidates = names.map(String).filter((name) => `_${name}`.endsWith(suffix));
  return candidates.sort((a, b) => a.length - b.length)[0];
}
