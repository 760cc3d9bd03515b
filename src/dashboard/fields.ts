import type { Keypath, Root } from '../dataprime/keypath.js';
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
  const root = field.scope === SCOPES.$l ? '$l' : field.scope === SCOPES.$m ? '$m' : '$d';
  return { root, keys: field.keypath };
}
