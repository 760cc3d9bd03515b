import picomatch from 'picomatch';
import { escapeRegex } from '../../util/regex.js';

/** `posix` makes `[!a]` a negation. A leading `!` is a character, as one exception must not match every other file. */
const OPTIONS = { dot: true, posix: true, nonegate: true, windows: false };

const STARS: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*' };

/** Whether a glob matches a path with forward slashes. A folder's name matches all that is under it. */
export function matchesGlob(path: string, written: string): boolean {
  const glob = written.replace(/^\.\/|\/$/g, '');
  if (glob === '') return false;
  return matchesByStars(path, glob) || picomatch.isMatch(path, [glob, `${glob}/**`], OPTIONS);
}

/** What picomatch reads otherwise: brackets that are part of a name, and `**.json`, which crosses folders. */
function matchesByStars(path: string, glob: string): boolean {
  const parts = glob.split(/(\*\*\/?|\*)/);
  const pattern = parts.map((part) => (part.startsWith('*') ? STARS[part] : escapeRegex(part)));
  return new RegExp(`^${pattern.join('')}(/|$)`).test(path);
}
