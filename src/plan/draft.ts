import { isObject, own, setOwn, type Json, type JsonObject } from '../util/json.js';
import { childPointer, type Pointer } from '../util/pointer.js';

/** A piece of output, marked with the place in the plan that it came from. */
export class Traced<T> {
  constructor(
    readonly origin: Pointer,
    readonly value: T,
  ) {}
}

type Shape<T> = T extends (infer Item)[]
  ? Draft<Item>[]
  : T extends object
    ? { [Key in keyof T]?: Draft<T[Key]> }
    : T;

/** Dashboard JSON under construction, in which any value may be traced. */
export type Draft<T> = Shape<T> | Traced<Shape<T>>;

export function traced<T>(origin: Pointer, value: T): T extends undefined ? undefined : Traced<T> {
  return (value === undefined ? undefined : new Traced(origin, value)) as T extends undefined
    ? undefined
    : Traced<T>;
}

/** RFC 7386, keeping traces. An undefined member of the patch changes nothing. */
export function mergePatch<T>(target: Draft<T>, patch: Draft<T>): Draft<T> {
  return merge(target, patch) as Draft<T>;
}

/** Applies the user's `raw`, tracing every part of it so that a finding lands inside it. */
export function withRaw<T>(
  target: Draft<T>,
  raw: JsonObject | undefined,
  origin: Pointer,
): Draft<T> {
  return raw ? withPatch(target, raw, `${origin}/raw`) : target;
}

/** Applies a merge patch that is written at `origin` in the plan. */
export function withPatch<T>(target: Draft<T>, patch: JsonObject, origin: Pointer): Draft<T> {
  return merge(target, traceDeeply(patch, origin)) as Draft<T>;
}

/** The finished JSON, and for each traced pointer in it the pointer into the plan. */
export function finish(draft: unknown): { json: JsonObject; origins: Map<Pointer, Pointer> } {
  const origins = new Map<Pointer, Pointer>();
  function strip(node: unknown, pointer: Pointer): Json {
    if (node instanceof Traced) {
      origins.set(pointer, node.origin);
      return strip(node.value, pointer);
    }
    if (Array.isArray(node))
      return node.map((item, index) => strip(item, childPointer(pointer, index)));
    if (!isObject(node)) return node as Json;
    const members = Object.entries(node).filter(([, value]) => value !== undefined);
    return Object.fromEntries(
      members.map(([key, value]) => [key, strip(value, childPointer(pointer, key))]),
    );
  }
  return { json: strip(draft, '') as JsonObject, origins };
}

const bare = (node: unknown): unknown => (node instanceof Traced ? bare(node.value) : node);

function merge(target: unknown, patch: unknown): unknown {
  const [base, changes] = [bare(target), bare(patch)];
  if (!isObject(changes)) return patch;
  const result = isObject(base) ? { ...base } : {};
  for (const [key, change] of Object.entries(changes)) {
    if (bare(change) === null) delete result[key];
    else if (change !== undefined) setOwn(result, key, merge(own(result, key), change));
  }
  // An object that the plan's own keys made stays theirs.
  if (target instanceof Traced) return new Traced(target.origin, result);
  return !isObject(base) && patch instanceof Traced ? new Traced(patch.origin, result) : result;
}

function traceDeeply(value: Json, origin: Pointer): Traced<unknown> {
  if (Array.isArray(value))
    return new Traced(
      origin,
      value.map((item, index) => traceDeeply(item, childPointer(origin, index))),
    );
  if (!isObject(value)) return new Traced(origin, value);
  const members = Object.entries(value).map(([key, child]) => [
    key,
    traceDeeply(child, childPointer(origin, key)),
  ]);
  return new Traced(origin, Object.fromEntries(members));
}
