import type { Keypath, Root } from '../dataprime/keypath.js';
import { isObject } from '../util/json.js';
import { childPointer, type Pointer } from '../util/pointer.js';
import type { Located } from './layout.js';
import type { DatasetScope, ObservationField } from './model.js';

const SCOPES: Record<Root, DatasetScope> = {
  $d: 'DATASET_SCOPE_USER_DATA',
  $l: 'DATASET_SCOPE_LABEL',
  $m: 'DATASET_SCOPE_METADATA',
};

export const toObservationField = ({ root, keys }: Keypath): ObservationField => ({
  keypath: keys,
  scope: SCOPES[root],
});

export function fromObservationField(field: ObservationField | undefined): Keypath | undefined {
  if (!field?.keypath?.length) return undefined;
  if (field.scope === SCOPES.$l) return { root: '$l', keys: field.keypath };
  return { root: field.scope === SCOPES.$m ? '$m' : '$d', keys: field.keypath };
}

/** Fields sit under a dozen different keys, so they are found by their shape. */
export function fieldsIn(node: unknown, pointer: Pointer): Located<Keypath>[] {
  if (typeof node !== 'object' || node === null) return [];
  const isField =
    isObject(node) &&
    Array.isArray(node.keypath) &&
    node.keypath.every((key) => typeof key === 'string');
  const keypath = isField ? fromObservationField(node) : undefined;
  if (keypath) return [{ node: keypath, pointer }];
  return Object.entries(node).flatMap(([key, child]) =>
    fieldsIn(child, childPointer(pointer, key)),
  );
}
