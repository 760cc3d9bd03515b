import { stringLiteral } from '../dataprime/literals.js';
import type { SeenField } from './fields.js';

/** Each field that marks a failed span, with the value that does so. */
const MARKERS = [
  ['$d.tags.error', 'true'],
  ["$d.tags['otel.status_code']", 'ERROR'],
  ["$d.tags['status.code']", 'STATUS_CODE_ERROR'],
  ['$d.status.code', 'STATUS_CODE_ERROR'],
] as const;
const HTTP_STATUSES = ["$d.tags['http.response.status_code']", "$d.tags['http.status_code']"];

/** True of a failed span under any convention. */
export const ANY_SPAN_ERROR = MARKERS.map(
  ([path, value]) => `${path}:string == ${stringLiteral(value)}`,
).join(' || ');

export function errorConditionOf(fields: Map<string, SeenField>): string | undefined {
  const isOnly = (path: string, type: string): boolean =>
    [...(fields.get(path)?.types ?? [])].join() === type;
  const marker = MARKERS.find(([path]) => fields.has(path));
  if (marker) {
    const [path, value] = marker;
    if (isOnly(path, 'bool')) return `${path} == true`;
    // OpenTelemetry's wire format numbers its statuses.
    if (isOnly(path, 'number') && value !== 'true') return `${path} == 2`;
    const written =
      [...(fields.get(path)?.values ?? [])].sort().find((each) => /error/i.test(each)) ?? value;
    return `${path}${isOnly(path, 'string') ? '' : ':string'} == ${stringLiteral(written)}`;
  }
  const status = HTTP_STATUSES.find((path) => fields.has(path));
  return status && `${status}${isOnly(status, 'number') ? '' : ':number'} >= 500`;
}
