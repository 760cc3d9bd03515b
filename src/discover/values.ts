import { isReplicaLabel } from '../telemetry/service-keys.js';
import type { Dimension } from '../telemetry/snapshot.js';
import { ascending } from '../util/collections.js';

// A snapshot is committed, so values are listed only under names that are known to be harmless.

export const MOST_VALUES = 50;
const LONGEST_VALUE = 80;

const LISTED_EVERYWHERE =
  /(^|_)(status|(status|response|error|grpc)_?code|status_class|route|method|env|environment|level|severity|kind|type|outcome|operation(_?name)?|queue|topic|region|zone|cluster|namespace|service|protocol|system|(application|subsystem|service|queue|environment|namespace|cluster|destination)_?name)$/;
/** In a log these may hold anything; a label's values were chosen to be few. */
const LISTED_IN_LABELS =
  /(^|_)(le|quantile|code|handler|uri|path|endpoint|verb|job|app|application|stage|tier|mode|state|phase|result|reason|exception|error|success|direction|action|area|pool|gc|generation|space|device|fstype|mountpoint|container|deployment|resource|unit|slice|collector|role|span_name|consumer_?group)$/;
const NEVER_LISTED =
  /(^|_)(user(name)?|email|customer|account|session|secret|token|password|passwd|credentials?|auth(orization)?|cookies?|headers?|address|addr|ip|body|message|msg|text|payload)(_|$)/;
const IDENTIFYING =
  /@|\d+\.\d+\.\d+\.\d+|[\da-f]*:[\da-f]*:[\da-f]*:|::\d|:\/\/|[?=\n]|[\da-f]{8}-[\da-f]{4}-|(?=[a-f]*\d)[\da-f]{12}|\d{5}|\/\d+(\/|$)|(?=[a-z]*\d)[a-z\d]{20}/i;
const NUMBER = /^[-+]?(Inf|[\d.]+(e[-+]?\d+)?)$/;

export const sortedSet = (texts: Iterable<string>): string[] => [...new Set(texts)].sort(ascending);

const wordsOf = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .replace(/[^a-z\d]+/gi, '_')
    .toLowerCase();

export const isListedField = (keys: string[]): boolean =>
  LISTED_EVERYWHERE.test(wordsOf(keys.join('_'))) && !NEVER_LISTED.test(wordsOf(keys.join('_')));

export const isListedLabel = (label: string): boolean =>
  isListedField([label]) ||
  (LISTED_IN_LABELS.test(wordsOf(label)) && !NEVER_LISTED.test(wordsOf(label)));

/** Whether a value or a key looks like an id, an address, a secret or a sentence. */
export const isIdentifying = (text: string): boolean =>
  text.length > LONGEST_VALUE || text.split(' ').length > 4 || IDENTIFYING.test(text);

export function dimensionOf(seen: Iterable<string>, isPartial: boolean): Dimension {
  const all = sortedSet(seen);
  const values = all.filter((value) => !isIdentifying(value));
  if (values.length === 0 || all.length > MOST_VALUES) return { more: true };
  return { values, ...((isPartial || values.length < all.length) && { more: true }) };
}

export function labelDimension(
  label: string,
  seen: Iterable<string>,
  isPartial: boolean,
): Dimension {
  const values = sortedSet(seen);
  if (!isListedLabel(label)) {
    return { more: true, ...(isReplicaLabel(label) && values.length > 1 && { several: true }) };
  }
  // Bucket bounds are long numbers, and of no use unless all are there.
  const isBounds =
    ['le', 'quantile'].includes(label) && values.every((value) => NUMBER.test(value));
  return isBounds ? { values, ...(isPartial && { more: true }) } : dimensionOf(values, isPartial);
}
