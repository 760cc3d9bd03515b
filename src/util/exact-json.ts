import { parse, stringify } from 'lossless-json';

const MAY_EXCEED_DOUBLE = /[:,[]\s*-?\d{16}/;

/** Like JSON.parse, but an integer past 2^53, such as a nanosecond timestamp, becomes a bigint. */
export function parseExactJson(text: string): unknown {
  if (!MAY_EXCEED_DOUBLE.test(text)) return JSON.parse(text);
  return parse(text, null, {
    parseNumber: (digits) =>
      /^-?\d+$/.test(digits) && !Number.isSafeInteger(+digits) ? BigInt(digits) : +digits,
    onDuplicateKey: ({ newValue }) => newValue,
  });
}

/** Like JSON.stringify, but writes a bigint as its digits. */
export function stringifyExactJson(value: unknown, indent?: number): string {
  try {
    return JSON.stringify(value, null, indent);
  } catch {
    return stringify(value, null, indent) ?? 'null';
  }
}
