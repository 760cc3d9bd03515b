import type { Dataset, Tier } from '../../dashboard/queries.js';
import { keypathText, parseKeypath, type Keypath } from '../../dataprime/keypath.js';
import { listOf, nearest } from '../../util/words.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import type { NameProblem } from './name-problem.js';

const TYPO_TOLERANCE = 0.2;

/** The rows that a query reads. */
export interface Reading {
  dataset: Dataset;
  tier?: Tier;
  /** From the keypath of a field that names services to the names that it is compared with. */
  services: [path: string, name: string][];
  /** Whether every row must be of those services. */
  isNarrowed?: boolean;
  /** Lucene cannot tell `a.b` from `['a.b']`. */
  isLucene?: boolean;
}

/** Fields come from a sample, so an absent one is an error only where it is also a slip for one that is there. */
export function fieldProblem(
  field: Keypath,
  reading: Reading,
  all: Snapshot[],
): NameProblem | undefined {
  const { dataset, tier, services, isNarrowed, isLucene } = reading;
  // The language's own checker knows the labels and metadata.
  if (field.root !== '$d' || field.keys.length === 0) return undefined;
  const named = all.filter(({ service }) => services.some(([, name]) => name === service));
  const isAnother = services.some(([path, name]) => {
    const isSnapshotted = all.some(({ service }) => service === name);
    // Beside the service's own name, another field's value only narrows it, as a subsystem does.
    return (
      !isSnapshotted &&
      !(
        isNarrowed && named.some((snapshot) => !Object.hasOwn(snapshot[dataset]?.match ?? {}, path))
      )
    );
  });
  const snapshots = (named.length > 0 ? named : all).filter((snapshot) => snapshot[dataset]);
  if (isAnother || snapshots.length === 0) return undefined;

  const known = snapshots
    .flatMap((snapshot) => snapshot[dataset]?.fields ?? [])
    .flatMap(({ path, types }) => {
      const keypath = parseKeypath(path);
      return keypath?.root === '$d'
        ? [{ path, keys: keypath.keys, isArray: types.includes('array') }]
        : [];
    });
  const stepsOf = (keys: string[]): string[] => (isLucene ? keys.join('.').split('.') : keys);
  const startsWith = (keys: string[], start: string[]): boolean =>
    stepsOf(start).every((key, index) => stepsOf(keys)[index] === key);
  if (
    known.some(
      ({ keys, isArray }) =>
        startsWith(keys, field.keys) || (isArray && startsWith(field.keys, keys)),
    )
  )
    return undefined;

  const byDotted = new Map(known.map(({ keys, path }) => [keys.join('.'), path]));
  const meant = byDotted.get(nearest(field.keys.join('.'), byDotted.keys(), TYPO_TOLERANCE) ?? '');
  // The archive also holds rows that never reach the frequent tier.
  const isOtherTier =
    tier === 'archive' && snapshots.some((snapshot) => snapshot[dataset]?.tier !== tier);
  if (isOtherTier && !meant) return undefined;
  return {
    rule: 'dataprime/unknown-field',
    level: meant && isNarrowed && !isOtherTier ? 'error' : 'warning',
    message: `The sampled ${dataset} of ${listOf(
      snapshots.map(({ service }) => service),
      'and',
    )} have no field ${keypathText(field)}.`,
    help: meant
      ? `Did you mean ${meant}?`
      : 'A sample can miss a rare field. Confirm it with: cx dashboards verify',
  };
}
