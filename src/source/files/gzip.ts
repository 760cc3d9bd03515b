import { gunzipSync } from 'node:zlib';
import { LIMITS } from './limits.js';

/** Undefined if this is not gzip in base64, or unpacks past the limit for a file. */
export function unpackedText(base64: string): string | undefined {
  try {
    const bytes = Buffer.from(base64, 'base64');
    return gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes.most }).toString();
  } catch {
    return undefined;
  }
}
