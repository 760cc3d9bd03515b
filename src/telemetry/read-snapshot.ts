import { CxError } from '../source/findings/errors.js';
import { readTextFile } from '../source/files/files.js';
import { parseJsonWithinLimits } from '../source/documents/json-limits.js';
import { isObject } from '../util/json.js';
import { distinctErrors, explainSchemaError } from '../source/documents/schema-sentences.js';
import { PackageSchema } from '../source/documents/schema.js';
import type { Snapshot } from './snapshot.js';

const snapshotSchema = new PackageSchema('telemetry');
const REMAKE = 'Make one with: cx discover SERVICE --out FILE';

export function readSnapshot(path: string): Snapshot {
  const file = readTextFile(path);
  const document = parseJsonWithinLimits(file);
  const { value } = document;
  if (!isObject(value) || !('service' in value || 'metrics' in value)) {
    throw new CxError('invalid', 'malformed-input', `${path} is not a telemetry snapshot.`, REMAKE);
  }
  if (typeof value.version === 'number' && value.version > 1) {
    const message = `${path} is a version ${value.version} snapshot, which is newer than this tool reads.`;
    throw new CxError(
      'invalid',
      'newer-version',
      message,
      'Upgrade cx-dashboards, or run cx discover again.',
    );
  }
  const [error] = distinctErrors(snapshotSchema.validate(value));
  if (!error) return value as unknown as Snapshot;
  const { pointer, target, message } = explainSchemaError(
    error,
    snapshotSchema,
    value,
    'the snapshot',
  );
  const { line, column } = file.place(document.spanOf(pointer, target));
  throw new CxError('invalid', 'malformed-input', `${path}:${line}:${column}: ${message}`, REMAKE);
}
