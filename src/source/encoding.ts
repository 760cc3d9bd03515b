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

/** Reads UTF-8 and UTF-16 by their byte-order marks. Bytes that are not UTF-8 are taken as Windows-1252. */
export function decode(bytes: Uint8Array): Decoded {
  const utf16 =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? 'utf-16le'
      : bytes[0] === 0xfe && bytes[1] === 0xff
        ? 'utf-16be'
        : undefined;
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes), encoding: utf16 };
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return { text, encoding: bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8-bom' : 'utf-8' };
  } catch {
    const latin1 = Buffer.from(bytes).toString('latin1');
    if (NOT_WESTERN.test(latin1)) {
      const text = new TextDecoder().decode(bytes);
      return { text, encoding: 'utf-8', garbledAt: text.indexOf('\ufffd') };
    }
    return {
      text: latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80)),
      encoding: 'windows-1252',
    };
  }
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
