export type Encoding =
  'utf-8' | 'utf-8-bom' | `utf-16${'le' | 'be'}${'' | '-bom'}` | 'windows-1252';

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** The offset of the first character that is probably wrong, when the bytes fit none of our encodings. */
  garbledAt?: number;
}

export const NOT_UTF8 = 'This is not UTF-8, and the file does not say what it is.';
export const SAVE_AS_UTF8 = 'Save the file as UTF-8.';

/** Windows-1252 for bytes 0x80 to 0x9f. Some Node versions decode that label as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** What Western text does not have. */
const NOT_WESTERN = [
  // UTF-8, in a file with a stray byte.
  /[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xbf]{2}|\xf0\x9f/,
  // A word of another script, which has no ASCII letter.
  /(?<![a-zA-Z\x80-\xff])([\xc0-\xff]{3}|[\x80-\xff]{4})[\x80-\xff]*(?![a-zA-Z\x80-\xff])|[\x80-\xff]{6}/,
  // Windows-1250 has letters where this has signs.
  /[a-zA-Z][\xb3\xb9\xbe\xbf][a-z]{2}|[a-z]{2}[\xb3\xb9\xbe\xbf][a-z]/,
  // Bytes that stand for nothing.
  /[\x81\x8d\x8f\x90\x9d]/,
];

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Reads UTF-8 and UTF-16, with or without a byte-order mark. Other bytes are taken as Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const text = new TextDecoder(utf16).decode(bytes);
    const encoding = bytes[0] === 0xfe || bytes[0] === 0xff ? (`${utf16}-bom` as const) : utf16;
    // UTF-32 starts as UTF-16 does, and then has zeros between its characters.
    return { text, encoding, garbledAt: text.slice(0, 2).includes('\0') ? 0 : undefined };
  }
  try {
    const text = STRICT_UTF8.decode(bytes);
    return {
      text,
      encoding: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8-bom' : 'utf-8',
    };
  } catch {
    const latin1 = Buffer.from(bytes).toString('latin1');
    if (NOT_WESTERN.some((sign) => sign.test(latin1))) {
      const text = new TextDecoder().decode(bytes);
      return { text, encoding: 'utf-8', garbledAt: text.indexOf('\ufffd') };
    }
    return { text: fromWindows1252(bytes), encoding: 'windows-1252' };
  }
}

/** Without a mark, the zero half of the first character tells: no JSON or YAML starts with a zero. */
export function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  return second === 0 || (first === 0xff && second === 0xfe) ? 'utf-16le' : undefined;
}

function fromWindows1252(bytes: Uint8Array): string {
  const wide = Buffer.allocUnsafe(bytes.length * 2);
  bytes.forEach((byte, index) =>
    wide.writeUInt16LE(
      byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte,
      index * 2,
    ),
  );
  return wide.toString('utf16le');
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding.endsWith('-bom') ? `\ufeff${text}` : text;
  if (encoding.startsWith('utf-8')) return Buffer.from(marked);
  if (encoding === 'windows-1252') {
    return Buffer.from(
      text.replace(/[\u0100-\uffff]/g, (character) =>
        String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character)),
      ),
      'latin1',
    );
  }
  const bytes = Buffer.from(marked, 'utf16le');
  return encoding.startsWith('utf-16le') ? bytes : bytes.swap16();
}
