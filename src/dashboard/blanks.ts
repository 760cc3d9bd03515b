import { isObject, type Json, type JsonObject } from '../util/json.js';

// The `bare` digest in the mark is taken after this, so what it drops is frozen. That is why it asks no schema.

/** Keys whose `{}` is a choice: `all: {}` is not an empty `list`, and `off: {}` is not the default refresh. */
const CHOICES = new Set(
  `aggregation all allWidgets auto category count fifteenMinutes fiveMinutes groupBy internal list mappedValues off
   oneMinute query selectedAll stack startTimeMetric twoMinutes value`.split(/\s+/),
);

/** Whether a member says nothing, so that a server may add it or drop it without anyone having made an edit. */
export function isBlank(key: string, value: Json): boolean {
  if (Array.isArray(value)) return value.length === 0;
  if (isObject(value))
    return !CHOICES.has(key) && Object.entries(value).every((member) => isBlank(...member));
  return value === null || value === false || value === '' || (key === 'width' && value === 0);
}

export function withoutBlanks(object: JsonObject): JsonObject {
  const members = Object.entries(object).filter((member) => !isBlank(...member));
  return Object.fromEntries(members.map(([key, value]) => [key, stripped(value)]));
}

function stripped(value: Json): Json {
  if (Array.isArray(value)) return value.map(stripped);
  return isObject(value) ? withoutBlanks(value) : value;
}
