import { closeSync, openSync, readSync } from 'node:fs';
import { CxError, systemCodeOf } from './errors.js';
import { unreadable } from './files.js';

const BLOCK_BYTES = 64 * 1024;
const MAX_LINE_LENGTH = 64 * 1024 * 1024;
const STDIN = 0;

/**
 * Gives each line of a file, or of stdin for `-`, to `visit` until that returns false. Only a block is in memory at
 * a time. `beforeRead` is called before each read, which may wait.
 */
export function eachLine(
  path: string,
  visit: (line: string, number: number) => boolean,
  beforeRead?: () => void,
): void {
  const descriptor = path === '-' ? STDIN : attempt(path, () => openSync(path, 'r'));
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let [rest, number] = ['', 0];
  try {
    for (let size = -1; size !== 0;) {
      beforeRead?.();
      size = attempt(path, () => readWaiting(descriptor, block));
      decoder ??= new TextDecoder(
        block[0] === 0xff && block[1] === 0xfe
          ? 'utf-16le'
          : block[0] === 0xfe && block[1] === 0xff
            ? 'utf-16be'
            : 'utf-8',
      );
      const lines = decoder.decode(block.subarray(0, size), { stream: size > 0 }).split('\n');
      lines[0] = rest + lines[0];
      rest = size > 0 ? (lines.pop() ?? '') : '';
      if (rest.length > MAX_LINE_LENGTH)
        throw new CxError(
          'invalid',
          'over-limit',
          `${path}:${number + 1}: This line is past the limit of ${MAX_LINE_LENGTH} characters.`,
        );
      for (const line of lines) if (!visit(line, ++number)) return;
    }
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function attempt<T>(path: string, act: () => T): T {
  try {
    return act();
  } catch (error) {
    throw unreadable(path, error);
  }
}

/** A pipe that another program made non-blocking says EAGAIN instead of waiting. */
function readWaiting(descriptor: number, block: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, block);
    } catch (error) {
      if (systemCodeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }
}
