import { escapeRegex } from '../util/regex.js';

/**
 * What Kubernetes adds to a workload's name to name a pod. Its random parts have no vowels,
 * which is what tells a pod of `checkout` from one of `checkout-worker`.
 */
const SUFFIXES = [
  '-[^aeiou-]{6,10}-[^-]{5}', // A deployment or a cron job
  '-[0-9a-f]{6,10}-[^-]{5}', // The same, with a hexadecimal hash
  '-[0-9]+', // A stateful set
  '-[^aeiou-]{5}', // A daemon set or a job
  '', // A pod on its own
];
const ENDINGS = SUFFIXES.map((suffix) => ({ suffix, pattern: new RegExp(`${suffix}$`) }));

const endingOf = (pod: string): (typeof ENDINGS)[number] | undefined =>
  ENDINGS.find(({ pattern }) => pattern.test(pod));

export const workloadOf = (pod: string): string => pod.replace(endingOf(pod)?.pattern ?? '', '');

/** A regex for the workload's pods, those of later rollouts too. Undefined if none of `pods` is its. */
export function podRegex(workload: string, pods: string[]): string | undefined {
  const seen = new Set(pods.filter((pod) => workloadOf(pod) === workload).map(endingOf));
  const suffixes = ENDINGS.filter((ending) => seen.has(ending)).map(({ suffix }) => suffix);
  if (suffixes.length === 0) return undefined;
  const anyOf = suffixes.join('|');
  return escapeRegex(workload) + (suffixes.length > 1 ? `(${anyOf})` : anyOf);
}
