// A list none of whose values was ever seen is a mistake, unless they are of a kind that is often absent.

const STEMS_OF_TROUBLE = [
  'err fail fatal crit warn panic exception timeout timed denied declin reject refus abort cancel',
  'drop kill crash evict unavailable unhealthy invalid exceed exhaust throttl',
].flatMap((line) => line.split(' '));

const STANDARD_VALUES =
  /^([45](\d\d|xx|\.\.)|true|false|debug|verbose|trace|get|post|put|patch|delete|head|options)$/;

/** A label or field that says what went wrong has only the values that went wrong so far. */
const KINDS_OF_TROUBLE = /reason|cause|error|exception|failure/i;

/** Whether the values may just not have happened yet: failures, standard words, or numbers among numbers. */
export function areRare(values: string[], known: string[], subject: string): boolean {
  const areNumbers = known.every((value) => /^\d+$/.test(value));
  if (areNumbers) return values.some((value) => /^[\d.|]+$/.test(value));
  if (KINDS_OF_TROUBLE.test(subject)) return true;
  return values
    .map((value) => value.toLowerCase())
    .some(
      (value) =>
        STANDARD_VALUES.test(value) || STEMS_OF_TROUBLE.some((stem) => value.includes(stem)),
    );
}
