import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync } from 'node:fs';
import { decode, NOT_UTF8, SAVE_AS_UTF8, utf16Of } from './encoding.js';
import { CxError, systemCodeOf } from '../findings/errors.js';
import { unreadable } from './files.js';

const BLOCK_BYTES = 64 * 1024;
const MAX_LINE_LENGTH = 64 * 1024 * 1024;
const STDIN = 0;
const LINE_FEED = 0x0a;

/** Takes a file block by block. An empty block is its end. */
interface LineDecoder {
  /** The lines that this block completes. One that cannot be decoded is undefined. */
  linesIn(block: Buffer): (string | undefined)[];
  unfinishedLength(): number;
}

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
  let decoder: LineDecoder | undefined;
  let number = 0;
  try {
    for (let size = -1; size !== 0;) {
      beforeRead?.();
      size = attempt(path, () => readWaiting(descriptor, block));
      const bytes = block.subarray(0, size);
      decoder ??= decoderFor(bytes);
      for (const line of decoder.linesIn(bytes)) {
        number++;
        if (line === undefined) {
          throw new CxError(
            'invalid',
            'malformed-input',
            `${path}:${number}: ${NOT_UTF8}`,
            SAVE_AS_UTF8,
          );
        }
        if (!visit(number === 1 ? line.replace(/^\ufeff/, '') : line, number)) return;
      }
      if (decoder.unfinishedLength() > MAX_LINE_LENGTH) {
        throw new CxError(
          'invalid',
          'over-limit',
          `${path}:${number + 1}: This line is past the limit of ${MAX_LINE_LENGTH} characters.`,
        );
      }
    }
  } finally {
    if (descriptor !== STDIN) closeSync(descriptor);
  }
}

function decoderFor(start: Buffer): LineDecoder {
  const utf16 = utf16Of(start);
  return utf16 ? utf16Decoder(utf16) : byteDecoder();
}

function utf16Decoder(encoding: string): LineDecoder {
  const decoder = new TextDecoder(encoding);
  let rest = '';
  return {
    linesIn(block) {
      const lines = decoder.decode(block, { stream: block.length > 0 }).split('\n');
      lines[0] = rest + lines[0];
      rest = block.length > 0 ? (lines.pop() ?? '') : '';
      return lines;
    },
    unfinishedLength: () => rest.length,
  };
}

/** A stream shows that it is not UTF-8 only at its first accent, so each line is judged by itself. */
function byteDecoder(): LineDecoder {
  let rest: Buffer[] = [];
  let length = 0;
  return {
    linesIn(block) {
      const end = block.length === 0 ? 0 : block.lastIndexOf(LINE_FEED);
      const lines = end < 0 ? [] : decodeLines(Buffer.concat([...rest, block.subarray(0, end)]));
      if (end >= 0) [rest, length] = [[], 0];
      // A copy, as the next read overwrites the block.
      const unfinished = Buffer.from(block.subarray(end + 1));
      rest.push(unfinished);
      length += unfinished.length;
      return lines;
    },
    unfinishedLength: () => length,
  };
}

function decodeLines(bytes: Buffer): (string | undefined)[] {
  if (isUtf8(bytes)) return bytes.toString().split('\n');
  const lines = bytes.toString('latin1').split('\n');
  return lines.map((line) => {
    const { text, garbledAt } = decode(Buffer.from(line, 'latin1'));
    return garbledAt === undefined ? text : undefined;
  });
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
