import { createRequire } from 'node:module';
import type * as Re2 from 're2js';
import { messageOf } from './errors.js';

// Loaded on first use, since most regexes in dashboards are plainly sound.
let library: typeof Re2 | undefined;
const re2 = (): typeof Re2 => (library ??= createRequire(import.meta.url)('re2js') as typeof Re2);

const PLAINLY_SOUND = /^(?:[\w|/ :=,@-]|\.[*+]?|\\\.)*$/;

/** Compiles a user's regex in RE2's syntax, which runs in linear time. It throws if RE2 refuses it. */
export function compileRe2(pattern: string): Re2.RE2JS {
  return re2().RE2JS.compile(pattern);
}

export const escapeRegex = (text: string): string => text.replace(/[\\.+*?()|[\]{}^$]/g, '\\$&');

/** Why RE2 refuses a pattern, if it does. */
export function re2Fault(pattern: string): string | undefined {
  if (pattern.length < 1000 && PLAINLY_SOUND.test(pattern)) return undefined;
  try {
    compileRe2(pattern);
    return undefined;
  } catch (error) {
    return messageOf(error).replace(/^error parsing regexp: /, '');
  }
}
