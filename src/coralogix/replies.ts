import { camelCase } from '../util/words.js';

export type ReplyObject = Record<string, unknown>;

/** The named snake_case keys of a reply's row, however it spells them, with null for those that it lacks. */
export function pick(row: ReplyObject, keys: string): ReplyObject {
  return Object.fromEntries(
    keys.split(' ').map((key) => [key, row[key] ?? row[camelCase(key)] ?? null]),
  );
}
