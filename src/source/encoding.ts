export type Encoding = 'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16be' | 'windows-1252';

export interface Decoded {
  text: string;
  encoding: Encoding;
  /** The offset of the first character that is probably wrong, when the bytes fit none of our encodings. */
  garbledAt?: number;
}

/** Windows-1252 for bytes 0x80 to 0x9f. Some Node versions decode that label as Latin-1, which lacks them. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** Western text has few accents in a row. UTF-8 with one stray byte, and the code pages of other scripts, have many. */
const NOT_WESTERN = /[\xc2-\xc5][\x80-\xbf]|[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]/;

const STRICT_UTF8 = new TextDecoder('utf-8', { fatal: true });

/** Reads UTF-8 and UTF-16, with or without a byte-order mark. Other bytes are taken as Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const text = new TextDecoder(utf16).decode(bytes);
    // UTF-32 starts as UTF-16 does, and then has zeros between its characters.
    return { text, encoding: utf16, garbledAt: text.slice(0, 2).includes('\0') ? 0 : undefined };
  }
  try {
    const text = STRICT_UTF8.decode(bytes);
    return { text, encoding: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8-bom' : 'utf-8' };
  } catch {
    const latin1 = Buffer.from(bytes).toString('latin1');
    if (NOT_WESTERN.test(latin1)) {
      const text = new TextDecoder().decode(bytes);
      return { text, encoding: 'utf-8', garbledAt: text.indexOf('\ufffd') };
    }
    return { text: fromWindows1252(bytes), encoding: 'windows-1252' };
  }
}

/** Without a mark, the zero half of the first character tells: no JSON or YAML starts with a zero. */
function utf16Of([first, second]: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (first === 0 || (first === 0xfe && second === 0xff)) return 'utf-16be';
  return second === 0 || (first === 0xff && second === 0xfe) ? 'utf-16le' : undefined;
}

function fromWindows1252(bytes: Uint8Array): string {
  const wide = Buffer.allocUnsafe(bytes.length * 2);
  bytes.forEach((byte, index) =>
    wide.writeUInt16LE(byte >= 0x80 && byte <= 0x9f ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte, index * 2),
  );
  return wide.toString('utf16le');
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  if (encoding === 'utf-8' || encoding === 'utf-8-bom')
    return Buffer.from(encoding === 'utf-8' ? text : `\ufeff${text}`);
  if (encoding === 'windows-1252') {
    return Buffer.from(
      text.replace(/[\u0100-\uffff]/g, (character) => String.fromCharCode(0x80 + WINDOWS_1252.indexOf(character))),
      'latin1',
    );
  }
  const bytes = Buffer.from(`\ufeff${text}`, 'utf16le');
  return encoding === 'utf-16le' ? bytes : bytes.swap16();
}
