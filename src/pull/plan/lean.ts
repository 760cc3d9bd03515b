import { isDeepStrictEqual } from 'node:util';
import { withoutIdleValues } from '../../dashboard/idle-values.js';
import { withServerDefaults } from '../../dashboard/server-defaults.js';
import { at, isObject, type Json, type JsonObject } from '../../util/json.js';

const WIDGET = /^\/layout\/sections\/\d+\/rows\/\d+\/widgets\/\d+$/;

/** A canonical dashboard without idle values or what the server owns, and without exactly those values that it would fill in again. */
export function lean(canonical: JsonObject): JsonObject {
  const dashboard = withoutIdleValues(canonical);
  const refilled = withServerDefaults(
    without(dashboard, undefined, '', mayBeDefault) as JsonObject,
  );
  return without(dashboard, refilled, '', isDeepStrictEqual) as JsonObject;
}

function mayBeDefault(value: Json): boolean {
  return Array.isArray(value)
    ? value.length === 0
    : typeof value === 'string' && value.endsWith('_UNSPECIFIED');
}

function without(
  value: Json,
  refilled: Json | undefined,
  pointer: string,
  isDropped: (value: Json, refilled: Json | undefined) => boolean,
): Json {
  const child = (member: Json, key: string | number): Json =>
    without(member, at(refilled, key), `${pointer}/${key}`, isDropped);
  if (Array.isArray(value)) return value.map(child);
  if (!isObject(value)) return value;
  const isServers = (key: string, member: Json): boolean =>
    (key === 'createdAt' || key === 'updatedAt' || (key === 'highlighted' && member === false)) &&
    WIDGET.test(pointer);
  return Object.fromEntries(
    Object.entries(value)
      .filter(
        ([key, member]) =>
          !isServers(key, member) &&
          !(mayBeDefault(member) && isDropped(member, at(refilled, key))),
      )
      .map(([key, member]) => [key, child(member, key)]),
  );
}
