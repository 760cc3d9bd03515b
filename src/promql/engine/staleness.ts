// A staleness marker is one particular NaN. JavaScript may change a NaN's bits as it passes through a variable,
// so markers are written and read in a Float64Array's own memory.
const MARKER = 0x7ff0000000000002n;

const bitsAt = (values: Float64Array, index: number): BigUint64Array =>
  new BigUint64Array(values.buffer, values.byteOffset + index * Float64Array.BYTES_PER_ELEMENT, 1);

/** Says that the series ends at this sample, until its next one. */
export function markStale(values: Float64Array, index: number): void {
  bitsAt(values, index)[0] = MARKER;
}

export function isStale(values: ArrayLike<number>, index: number): boolean {
  return (
    Number.isNaN(values[index]) &&
    values instanceof Float64Array &&
    bitsAt(values, index)[0] === MARKER
  );
}
