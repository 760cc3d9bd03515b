import { isObject, type Json, type JsonObject } from '../util/json.js';

// The server keeps the bounds of an axis as 32-bit floats, and fills in the `strategyType` of a sort order.

const BOUNDS = new Set(['yAxisMin', 'yAxisMax', 'colorAxisMin', 'colorAxisMax']);
const FLOAT_DIGITS = [1, 2, 3, 4, 5, 6, 7, 8, 9];

/** Whether the server would store the same for these two values of a key. */
export function isSameOnServer(key: string, a: unknown, b: unknown): boolean {
  if (key === 'strategyType') return a === undefined || b === undefined;
  if (!BOUNDS.has(key) || typeof a !== 'number' || typeof b !== 'number') return false;
  return Math.fround(a) === Math.fround(b);
}

function shortestFloat(value: number): number {
  const roundings = FLOAT_DIGITS.map((digits) => Number(value.toPrecision(digits)));
  return roundings.find((each) => Math.fround(each) === Math.fround(value)) ?? value;
}

/**
 * What may have been written for the server to give back `live`, the likeliest first. A bound is spelt as in `ours`
 * where that has it. If the plan has changed it since, it was a short decimal, or exact as a power of two is.
 */
export function possibleOriginals(live: JsonObject, ours: JsonObject): JsonObject[] {
  const spellings = [shortestFloat, Math.fround, (value: number): number => value];
  const versions = [ours, undefined].flatMap((guide) =>
    spellings.map((spell) => restored(live, guide, spell) as JsonObject),
  );
  return [...new Map(versions.map((each) => [JSON.stringify(each), each])).values()];
}

function restored(live: Json, ours: Json | undefined, spell: (value: number) => number): Json {
  const ourWidgets = widgetsById(ours);

  function visit(value: Json, guide: Json | undefined): Json {
    if (Array.isArray(value))
      return value.map((item, index) =>
        visit(item, Array.isArray(guide) ? guide[index] : undefined),
      );
    if (!isObject(value)) return value;
    const twin = isWidget(value) ? ourWidgets.get(JSON.stringify(value.id)) : guide;
    const members: [string, Json][] = [];
    for (const [key, member] of Object.entries(value)) {
      const written = isObject(twin) ? twin[key] : undefined;
      if (key === 'strategyType' && written === undefined) continue;
      if (!BOUNDS.has(key) || typeof member !== 'number')
        members.push([key, visit(member, written)]);
      else if (written !== undefined && isSameOnServer(key, written, member))
        members.push([key, written]);
      else members.push([key, spell(member)]);
    }
    return Object.fromEntries(members);
  }

  return visit(live, ours);
}

const isWidget = (value: JsonObject): boolean => 'definition' in value && 'id' in value;

function widgetsById(value: Json | undefined, found = new Map<string, Json>()): Map<string, Json> {
  if (isObject(value) && isWidget(value)) return found.set(JSON.stringify(value.id), value);
  if (typeof value === 'object' && value !== null)
    for (const member of Object.values(value)) widgetsById(member, found);
  return found;
}
