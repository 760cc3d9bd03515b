import type { ResultRow } from '../coralogix/dataprime.js';
import { severityName } from '../dataprime/ast.js';
import { rowFrom } from '../dataprime/engine/rows.js';
import { keypathText } from '../dataprime/keypath.js';
import { leavesOf } from '../telemetry/leaves.js';
import { isIdentifying, isListedField } from './values.js';

export const SEVERITY = '$m.severity';

export interface SeenField {
  types: Set<string>;
  /** Absent where values are never listed. */
  values?: Set<string>;
}

export function valueText(path: string, value: unknown): string | undefined {
  if (!['string', 'number', 'boolean'].includes(typeof value)) return undefined;
  const text = String(value);
  return path === SEVERITY ? severityName(text) : text;
}

/** The fields of some rows, by keypath. */
export function fieldsIn(rows: ResultRow[]): Map<string, SeenField> {
  const fields = new Map<string, SeenField>();
  for (const { keypath, value } of rows.flatMap((row) => leavesOf(rowFrom(row)))) {
    // An object that is keyed by ids or addresses would leak them as field names.
    if (keypath.keys.length === 0 || keypath.keys.some(isIdentifying)) continue;
    const path = keypathText(keypath);
    const field = fields.get(path) ?? {
      types: new Set(),
      ...(isListedField(keypath.keys) && { values: new Set() }),
    };
    fields.set(path, field);
    field.types.add(typeOf(path, value));
    const text = valueText(path, value);
    if (text !== undefined) field.values?.add(text);
  }
  return fields;
}

function typeOf(path: string, value: unknown): string {
  // Metadata arrives as text, whatever its type.
  if (path === SEVERITY) return 'severity';
  if (/^\$m\.(timestamp|ingressTimestamp)$/.test(path)) return 'timestamp';
  if (/^\$m\.(duration|endTime|\w+(Millis|Micros|Nanos))$/.test(path)) return 'number';
  if (Array.isArray(value)) return 'array';
  if (typeof value === 'boolean') return 'bool';
  return typeof value === 'string' ? 'string' : 'number';
}
