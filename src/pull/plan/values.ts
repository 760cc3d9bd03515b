import { fromObservationField } from '../../dashboard/fields.js';
import { keypathText } from '../../dataprime/keypath.js';
import { isObject, own, type Json, type JsonObject } from '../../util/json.js';

// A pulled dashboard may be newer than our model, or broken, so nothing is assumed of its shape.

export function at(value: Json | undefined, ...path: (string | number)[]): Json | undefined {
  return path.reduce<Json | undefined>(
    (parent, key) =>
      Array.isArray(parent) ? parent[Number(key)] : own(asObject(parent), String(key)),
    value,
  );
}

export const asObject = (value: Json | undefined): JsonObject | undefined =>
  isObject(value) ? value : undefined;
export const asText = (value: Json | undefined): string | undefined =>
  typeof value === 'string' ? value : undefined;
export const asNumber = (value: Json | undefined): number | undefined =>
  typeof value === 'number' ? value : undefined;
export const asList = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);
export const asTexts = (value: Json | undefined): string[] =>
  asList(value).flatMap((item) => asText(item) ?? []);

export const oneOrMany = (items: string[]): string | string[] =>
  items.length === 1 ? (items[0] ?? items) : items;

/** The plan's word for a value, from a table of words to values. */
export function wordFor<Word extends string>(
  table: Record<Word, string>,
  value: Json | undefined,
): Word | undefined {
  return (Object.keys(table) as Word[]).find((word) => table[word] === value);
}

export function asField(value: Json | undefined): string | undefined {
  const scope = at(value, 'scope') as NonNullable<
    Parameters<typeof fromObservationField>[0]
  >['scope'];
  const keypath = fromObservationField({ keypath: asTexts(at(value, 'keypath')), scope });
  return keypath && keypathText(keypath);
}

export const tierOf = (value: Json | undefined): 'archive' | undefined =>
  at(value, 'dataModeType') === 'DATA_MODE_TYPE_ARCHIVE' ? 'archive' : undefined;
