import type { Expression } from '../ast.js';

export type Primitive =
  'string' | 'number' | 'bool' | 'timestamp' | 'interval' | 'regexp' | 'severity';

export interface ObjectType {
  kind: 'object';
  fields: ReadonlyMap<string, Type>;
  /** Whether there may be more fields, which only the data can tell. */
  open: boolean;
  /** Whether those further fields are the source's own. */
  isSource?: boolean;
}

export interface Marks {
  /** It is a key of the last grouping. */
  grouped?: boolean;
  /** It is a time, or is made from one. */
  temporal?: boolean;
  /** It is a test's result, so it is false, and not null, where the test fails. */
  condition?: boolean;
}

/** `unknown` takes whatever type its place needs. `gone` marks a field that a stage removed. */
export type Type = Marks &
  (
    | { kind: Primitive | 'unknown' | 'null' }
    | { kind: 'gone'; by: string }
    | { kind: 'array'; element: Type }
    | ObjectType
  );

export interface Typed {
  node: Expression;
  type: Type;
}

export const UNKNOWN: Type = { kind: 'unknown' };
export const BOOL: Type = { kind: 'bool' };
export const CONDITION: Type = { kind: 'bool', condition: true };
export const STRING: Type = { kind: 'string' };
export const TIMESTAMP: Type = { kind: 'timestamp', temporal: true };
export const ANY_OBJECT: ObjectType = { kind: 'object', fields: new Map(), open: true };
export const NO_FIELDS: ObjectType = { kind: 'object', fields: new Map(), open: false };

export const primitive = (kind: Primitive): Type => (kind === 'timestamp' ? TIMESTAMP : { kind });

/** Not a spread: on Node 20, adding a key after one costs thirty times as much. */
export const marked = (type: Type, marks: Marks): Type => Object.assign({}, type, marks);

export const isKnown = ({ kind }: Type): boolean =>
  kind !== 'unknown' && kind !== 'null' && kind !== 'gone';

/** Whether both could be one type. */
export function agree(a: Type, b: Type): boolean {
  while (a.kind === 'array' && b.kind === 'array') [a, b] = [a.element, b.element];
  return !isKnown(a) || !isKnown(b) || a.kind === b.kind;
}

/** The type of a value that is one of these. */
export function either(types: Type[]): Type {
  const [first = UNKNOWN, ...others] = types.filter(({ kind }) => kind !== 'null');
  if (others.some(({ kind }) => kind !== first.kind)) return UNKNOWN;
  if (first.condition) return BOOL;
  return first.kind === 'object' && others.length > 0 ? ANY_OBJECT : first;
}

const NAMES: Record<string, string> = {
  interval: 'an interval',
  array: 'an array',
  object: 'an object',
  regexp: 'a regex',
};

export const describeType = ({ kind }: { kind: string }): string => NAMES[kind] ?? `a ${kind}`;

/** The object with `type` at a path. What stood on the way and was no object becomes one. */
export function withField(object: Type, [key, ...rest]: string[], type: Type): Type {
  if (key === undefined) return type;
  const standIn = object.kind === 'unknown' ? ANY_OBJECT : NO_FIELDS;
  const parent: ObjectType & Marks = object.kind === 'object' ? object : standIn;
  const child = parent.fields.get(key) ?? (parent.open ? UNKNOWN : NO_FIELDS);
  const { open, isSource, grouped, temporal } = parent;
  const fields = new Map(parent.fields).set(key, withField(child, rest, type));
  return { kind: 'object', fields, open, isSource, grouped, temporal };
}

/** Undefined when the object is known to lack the path. */
export function typeAt(object: Type, keys: string[]): Type | undefined {
  let type: Type | undefined = object;
  for (const key of keys) {
    if (type?.kind !== 'object') return type && type.kind !== 'gone' ? UNKNOWN : type;
    type = type.fields.get(key) ?? (type.open ? UNKNOWN : undefined);
  }
  return type;
}
