import { isDeepStrictEqual } from 'node:util';
import { isObject, own, setOwn, type Json, type JsonObject } from '../util/json.js';
import type { Schema } from '../source/documents/schema.js';
import { isBlank } from './blanks.js';
import { normalize } from './normalize.js';
import { dashboardSchema } from './schema.js';

/**
 * What a newer server may have added to a dashboard by itself, from the surest to the least sure: blank members, any
 * field that our schema lacks, and a known setting that has one value everywhere.
 */
export type Additions = 'blanks' | 'new-fields' | 'settings';

/** The objects of a dashboard by their path without indexes, so that all widgets are in one list. */
type Shapes = Map<string, JsonObject[]>;

/** A live dashboard without those additions, and with each `false` that the server dropped. `ours` is the guide. */
export function undoServerChanges(
  live: JsonObject,
  ours: JsonObject,
  additions: Additions,
): JsonObject {
  const normalized = normalize(live);
  const ourShapes = shapesOf(normalize(ours));
  const liveShapes = shapesOf(normalized);

  function isAdded(path: string, key: string, value: Json, parent: Schema | undefined): boolean {
    const peers = ourShapes.get(path) ?? [];
    const written = peers.flatMap((peer) => (Object.hasOwn(peer, key) ? [peer[key] ?? null] : []));
    if (isBlank(key, value)) return !written.some((each) => isBlank(key, each));
    if (additions === 'blanks' || written.length > 0) return false;
    if (!dashboardSchema.member(parent, key)) return parent?.properties !== undefined;
    const isEverywhere = liveShapes
      .get(path)
      ?.every((peer) => isDeepStrictEqual(own(peer, key), value));
    return (
      additions === 'settings' && peers.length > 0 && isEverywhere === true && isSetting(value)
    );
  }

  function undone(value: Json, path: string, schema: Schema | undefined): Json {
    if (Array.isArray(value))
      return value.map((item) => undone(item, path, dashboardSchema.resolve(schema?.items)));
    if (!isObject(value)) return value;
    const result: JsonObject = {};
    for (const key of keysSetToFalse(ourShapes.get(path) ?? [])) setOwn(result, key, false);
    for (const [key, member] of Object.entries(value)) {
      if (isAdded(path, key, member, schema)) continue;
      setOwn(result, key, undone(member, `${path}/${key}`, dashboardSchema.member(schema, key)));
    }
    return result;
  }

  return undone(normalized, '', dashboardSchema.root) as JsonObject;
}

function shapesOf(value: Json, path = '', shapes: Shapes = new Map()): Shapes {
  if (Array.isArray(value)) for (const item of value) shapesOf(item, path, shapes);
  if (!isObject(value)) return shapes;
  const peers = shapes.get(path) ?? [];
  peers.push(value);
  shapes.set(path, peers);
  for (const [key, member] of Object.entries(value)) shapesOf(member, `${path}/${key}`, shapes);
  return shapes;
}

/** The keys that every one of these objects has, and some have as `false`. */
function keysSetToFalse(peers: JsonObject[]): string[] {
  return Object.keys(peers[0] ?? {}).filter(
    (key) =>
      peers.some((peer) => peer[key] === false) && peers.every((peer) => Object.hasOwn(peer, key)),
  );
}

/** Numbers, switches and enums. Text, lists and empty choices are a person's work. */
function isSetting(value: Json): boolean {
  if (isObject(value))
    return Object.keys(value).length > 0 && Object.values(value).every(isSetting);
  return typeof value === 'string' ? /^[A-Z\d]+(_[A-Z\d]+)+$/.test(value) : !Array.isArray(value);
}
