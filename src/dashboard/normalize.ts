import { isObject, type Json, type JsonObject } from '../util/json.js';

const TIMES = new Set(['from', 'to']);

/**
 * A canonical dashboard without what the server adds or respells by itself, and with its keys in order. It asks no
 * schema, because the digest in the mark of every deployed dashboard is taken of it: what it drops is frozen.
 */
export function normalize(dashboard: JsonObject): JsonObject {
  return reduced(dashboard, '') as JsonObject;
}

function reduced(value: Json, key: string): Json {
  if (Array.isArray(value)) return value.map((item) => reduced(item, key));
  if (
    typeof value === 'string' &&
    TIMES.has(key) &&
    /^\d{4}-.*T/.test(value) &&
    !Number.isNaN(Date.parse(value))
  )
    return new Date(value).toISOString();
  if (!isObject(value)) return value;
  const kept = Object.entries(value).filter(
    ([name, member]) => !isServerDefault(key, name, member),
  );
  return Object.fromEntries(
    kept
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, member]) => [name, reduced(member, name)]),
  );
}

/** An empty object stays: `all: {}` is not an empty list. So does a `false` or `0`, which is not absence. */
function isServerDefault(parent: string, key: string, value: Json): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (
    parent === 'widgets' &&
    (key === 'createdAt' || key === 'updatedAt' || (key === 'highlighted' && value === false))
  )
    return true;
  if (value === '') return key === 'text' || (parent === '' && key === 'description');
  return typeof value === 'string' && /^[A-Z0-9_]+_UNSPECIFIED$/.test(value);
}
