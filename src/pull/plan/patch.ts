import { isDeepStrictEqual } from 'node:util';
import { isObject, own, setOwn, type Json, type JsonObject } from '../../util/json.js';
import type { Pointer } from '../../util/pointer.js';

/** The smallest merge patch that turns `from` into `to`, leaving out what is at the `skipped` pointers. */
export function patchBetween(
  from: JsonObject,
  to: JsonObject,
  skipped: Pointer[] = [],
  pointer = '',
): JsonObject {
  const patch: JsonObject = {};
  for (const key of new Set([...Object.keys(to), ...Object.keys(from)])) {
    const [before, after] = [own(from, key), own(to, key)];
    if (skipped.includes(`${pointer}/${key}`)) continue;
    if (isObject(before) && isObject(after)) {
      const inner = patchBetween(before, after, skipped, `${pointer}/${key}`);
      if (!isEmpty(inner)) setOwn(patch, key, inner);
    } else if (!isDeepStrictEqual(before, after)) {
      setOwn(patch, key, after ?? null);
    }
  }
  return patch;
}

export const isEmpty = (object: object): boolean => Object.keys(object).length === 0;

/** A null in a merge patch deletes, so only a list, which is replaced whole, can carry one. */
export function isPatchable(value: Json): value is JsonObject {
  const hasNoNull = (member: Json): boolean =>
    isObject(member) ? Object.values(member).every(hasNoNull) : member !== null;
  return isObject(value) && hasNoNull(value);
}

/** Without the nulls that no list holds. The server reads a null as absence. */
export function withoutNulls(object: JsonObject): JsonObject {
  return Object.fromEntries(
    Object.entries(object).flatMap(([key, value]) =>
      value === null ? [] : [[key, isObject(value) ? withoutNulls(value) : value]],
    ),
  );
}

/** One patch for each change that this one makes. */
export function changesIn(patch: JsonObject): JsonObject[] {
  return Object.entries(patch).flatMap(([key, value]) =>
    (isObject(value) && !isEmpty(value) ? changesIn(value) : [value]).map((inner) => ({
      [key]: inner,
    })),
  );
}

/** Both patches as one. Where they disagree, the first wins. */
export function joined(first: JsonObject, second: JsonObject): JsonObject {
  const result = { ...first };
  for (const [key, value] of Object.entries(second)) {
    const present = own(first, key);
    if (present === undefined) setOwn(result, key, value);
    else if (isObject(present) && isObject(value)) setOwn(result, key, joined(present, value));
  }
  return result;
}
