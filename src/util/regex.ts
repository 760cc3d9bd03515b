import type * as Re2 from 're2js';
import { lazily } from './lazy.js';

const re2 = lazily<typeof Re2>('re2js');

/** Most regexes in dashboards are, and so need no RE2 at all. */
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
    return (error as Error).message.replace(/^error parsing regexp: /, '');
  }
}
