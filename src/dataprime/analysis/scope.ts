import { ANY_OBJECT, type Type } from './types.js';

/** What a stage can read. */
export interface Scope {
  dataset: string;
  data: Type;
  /** After `choose`, whether `$m` and `$l` remain is not confirmed, so they are taken to. */
  hasMetadata: boolean;
  /** The command that last replaced the fields. */
  replacedBy?: string;
  /** Whether some value was left for Coralogix to name. How it does so is not confirmed. */
  hasUnnamed?: boolean;
}

const SOURCE_FIELDS: Type = { ...ANY_OBJECT, isSource: true };

export const scopeOf = (dataset: string): Scope => ({
  dataset,
  data: SOURCE_FIELDS,
  hasMetadata: true,
});

export const GENERATED_NAME = /^_[a-z_]*\d*$/;

export interface Column {
  keys: string[];
  type: Type;
}

/** Past this many, fields are no longer tracked. */
export const MOST_COLUMNS = 1000;

/** The fields of each row, in order; undefined when only the data can tell. */
export function columnsOf({ data }: Scope): Column[] | undefined {
  if (data.kind !== 'object' || data.open) return undefined;
  const columns: Column[] = [];
  const pending: Column[] = [{ keys: [], type: data }];
  for (let next = pending.pop(), visits = 0; next; next = pending.pop()) {
    if (++visits > MOST_COLUMNS) return undefined;
    const { keys, type } = next;
    if (type.kind === 'object' && !type.open) {
      pending.push(
        ...[...type.fields]
          .map(([key, child]) => ({ keys: [...keys, key], type: child }))
          .reverse(),
      );
    } else if (type.kind !== 'gone') {
      columns.push(next);
    }
  }
  return columns;
}
