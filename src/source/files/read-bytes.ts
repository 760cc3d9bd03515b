import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { CxError } from '../findings/errors.js';
import { LIMIT_HELP, LIMITS, pastLimit } from './limits.js';

const PIECE = 64 * 1024;

export class TooLargeError extends CxError {
  constructor(name: string) {
    super('invalid', 'file-too-large', pastLimit(name, LIMITS.fileBytes), LIMIT_HELP);
  }
}

/** A whole file, or a TooLargeError before much of it is read. */
export function readBytes(path: string): Buffer {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    if (size > LIMITS.fileBytes.most) throw new TooLargeError(path);
    // A pipe or a device has no size, so the bytes are counted too.
    const pieces: Buffer[] = [];
    let total = 0;
    for (const piece of piecesFrom(descriptor, size || PIECE)) {
      if (total === 0 && piece.length === size) return piece;
      if ((total += piece.length) > LIMITS.fileBytes.most) throw new TooLargeError(path);
      pieces.push(Buffer.from(piece));
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

export async function readStreamBytes(
  name: string,
  stream: AsyncIterable<Buffer>,
): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let total = 0;
  for await (const piece of stream) {
    if ((total += piece.length) > LIMITS.fileBytes.most) throw new TooLargeError(name);
    pieces.push(piece);
  }
  return Buffer.concat(pieces);
}

/** A file of any size, a piece at a time. Each piece is overwritten by the next. */
export function* piecesOf(path: string): Generator<Buffer> {
  const descriptor = openSync(path, 'r');
  try {
    yield* piecesFrom(descriptor, PIECE);
  } finally {
    closeSync(descriptor);
  }
}

function* piecesFrom(descriptor: number, size: number): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(size);
  for (let count; (count = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, count);
}
