import { memoize } from '../util/memoize.js';
import { parseGrammar, type GrammarNode } from './grammar.js';
import { KEYWORDS, scan, STRING, type Scan } from './scan.js';

/** What a query has in common with all that differ from it only in the letters of metrics and plain strings. */
export interface Shape extends Pick<Scan, 'variables' | 'excess'> {
  /** The tree, or the offset of the first error. Absent when the query is past a limit. */
  tree?: GrammarNode | number;
}

/** A name with an underscore, before matchers or a window, that is no variable. */
const METRIC = String.raw`(?<![\w$.])[a-zA-Z][a-zA-Z\d]*_\w*(?=[{[])`;
const STRING_COMMENT_OR_METRIC = new RegExp(`${STRING}|#.*|${METRIC}`, 'g');
/** It has no escape, no variable, and none of the characters that the scan looks ahead for. */
const PLAIN_STRING = /^"[^\\${<[\]]*"$/;
const LONGEST_SHARED = 1000;

const readShared = memoize(read);

/** A fleet's queries differ mostly in names and strings, of which a tree holds only the place, so they share it. */
export function shapeOf(text: string): Shape {
  if (text.length > LONGEST_SHARED) return read(text);
  return readShared(text.replace(STRING_COMMENT_OR_METRIC, blanked));
}

function blanked(token: string): string {
  if (/^\w/.test(token))
    return KEYWORDS.has(token.toLowerCase()) ? token : '_'.repeat(token.length);
  return PLAIN_STRING.test(token) ? `"${'_'.repeat(token.length - 2)}"` : token;
}

function read(text: string): Shape {
  const { masked, variables, excess } = scan(text);
  return { variables, excess, tree: excess ? undefined : parseGrammar(masked) };
}
