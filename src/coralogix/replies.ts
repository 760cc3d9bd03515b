import { isObject } from '../util/json.js';
import { camelCase } from '../util/words.js';

// Replies may lack any field and hold new ones, so they are read by shape and never cast.

export const objectsIn = (value: unknown): Record<string, unknown>[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

export const stringsIn = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter((item) => typeof item === 'string') : [];

export const stringOr = (value: unknown): string | undefined =>
  typeof value === 'string' && value !== '' ? value : undefined;

export type ReplyObject = Record<string, unknown>;

/** The named snake_case keys of a reply's row, however it spells them, with null for those that it lacks. */
export function pick(row: ReplyObject, keys: string): ReplyObject {
  return Object.fromEntries(
    keys.split(' ').map((key) => [key, row[key] ?? row[camelCase(key)] ?? null]),
  );
}
