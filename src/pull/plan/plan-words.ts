import { fromObservationField } from '../../dashboard/fields.js';
import type { ObservationField } from '../../dashboard/model.js';
import { keypathText, shortKeypathText, type Keypath } from '../../dataprime/keypath.js';
import { SOLID_COLORS } from '../../plan/palette.js';
import { asString, at, stringsIn, type Json } from '../../util/json.js';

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

function keypathOf(value: Json | undefined): Keypath | undefined {
  const scope = at(value, 'scope') as ObservationField['scope'];
  return fromObservationField({ keypath: stringsIn(at(value, 'keypath')), scope });
}

export function asField(value: Json | undefined): string | undefined {
  const keypath = keypathOf(value);
  return keypath && keypathText(keypath);
}

/** A column of a query's result. PromQL's are plain labels. */
export function asColumn(value: Json | undefined, promql?: string): string | undefined {
  const keypath = keypathOf(value);
  if (!keypath?.keys.length) return undefined;
  return promql ? keypath.keys.join('.') : shortKeypathText(keypath);
}

export const colorOf = (value: Json | undefined): string | undefined =>
  SOLID_COLORS.find((color) => asString(value)?.endsWith(`_${color.toUpperCase()}`));

export const tierOf = (value: Json | undefined): 'archive' | undefined =>
  at(value, 'dataModeType') === 'DATA_MODE_TYPE_ARCHIVE' ? 'archive' : undefined;
