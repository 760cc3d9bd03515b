import { memoize } from '../util/memoize.js';
import { parseGrammar, type GrammarNode } from './grammar.js';
import { scan, STRING, type Scan } from './scan.js';

/** What a query has in common with all that differ from it only inside their plain strings. */
export interface Shape extends Pick<Scan, 'variables' | 'excess'> {
  /** The tree, or the offset of the first error. Absent when the query is past a limit. */
  tree?: GrammarNode | number;
}

const STRING_OR_COMMENT = new RegExp(`${STRING}|#.*`, 'g');
/** It has no escape, no variable, and none of the characters that the scan looks ahead for. */
const PLAIN_STRING = /^"[^\\${<[\]]*"$/;
const LONGEST_SHARED = 1000;

const readShared = memoize(read);

/** A fleet's queries differ mostly inside their strings, of which a tree holds only the place, so they share it. */
export function shapeOf(text: string): Shape {
  if (text.length > LONGEST_SHARED) return read(text);
  return readShared(text.replace(STRING_OR_COMMENT, blanked));
}

function blanked(token: string): string {
  return PLAIN_STRING.test(token) ? `"${'_'.repeat(token.length - 2)}"` : token;
}

function read(text: string): Shape {
  const { masked, variables, excess } = scan(text);
  return { variables, excess, tree: excess ? undefined : parseGrammar(masked) };
}
