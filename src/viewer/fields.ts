import { fromObservationField } from '../dashboard/fields.js';
import type { MetadataField, ObservationField, SpanField } from '../dashboard/model.js';
import { parseKeypath, type Keypath } from '../dataprime/keypath.js';
import { own } from '../util/json.js';

/** The wire model has three generations of ways to name a field. */
export type FieldName = string | SpanField | ObservationField;

const SPAN_LABELS: Partial<Record<MetadataField, string>> = {
  METADATA_FIELD_APPLICATION_NAME: 'applicationName',
  METADATA_FIELD_SUBSYSTEM_NAME: 'subsystemName',
  METADATA_FIELD_SERVICE_NAME: 'serviceName',
  METADATA_FIELD_OPERATION_NAME: 'operationName',
};

const OLD_LOG_FIELDS: Record<string, string> = {
  'coralogix.timestamp': '$m.timestamp',
  'coralogix.metadata.severity': '$m.severity',
  'coralogix.text': '$d',
};

export function keypathOf(field: FieldName | undefined): Keypath | undefined {
  if (!field) return undefined;
  if (typeof field === 'string') {
    const label = /^coralogix\.metadata\.(\w+)$/.exec(field)?.[1];
    const text = own(OLD_LOG_FIELDS, field) ?? (label ? `$l.${label.toLowerCase()}` : field);
    return parseKeypath(text) ?? { root: '$d', keys: [field] };
  }
  const { metadataField, tagField, processTagField, ...observed }: SpanField & ObservationField =
    field;
  const label = metadataField && SPAN_LABELS[metadataField];
  if (label) return { root: '$l', keys: [label] };
  if (tagField) return { root: '$d', keys: ['tags', tagField] };
  if (processTagField) return { root: '$d', keys: ['process', 'tags', processTagField] };
  return fromObservationField(observed);
}

/** The name that a field has among a series' labels. */
export const labelOf = (field: FieldName): string => keypathOf(field)?.keys.join('.') ?? '';
