import { fromObservationField } from '../../dashboard/fields.js';
import type { ObservationField } from '../../dashboard/model.js';
import { keypathText } from '../../dataprime/keypath.js';
import { at, stringsIn, type Json } from '../../util/json.js';

// How a plan spells values of a dashboard.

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
  const scope = at(value, 'scope') as ObservationField['scope'];
  const keypath = fromObservationField({ keypath: stringsIn(at(value, 'keypath')), scope });
  return keypath && keypathText(keypath);
}

export const tierOf = (value: Json | undefined): 'archive' | undefined =>
  at(value, 'dataModeType') === 'DATA_MODE_TYPE_ARCHIVE' ? 'archive' : undefined;
