import { isDoc, toText, type Value } from './values.js';

const SEPARATORS = /[\s=/:@#$*|,;'"()[\]{}<>._-]+/;

export const tokensOf = (text: string): string[] =>
  text.toLowerCase().split(SEPARATORS).filter(Boolean);

/** Whether any scalar in a value passes a test. */
export function someLeaf(value: Value, test: (leaf: Value) => boolean): boolean {
  if (Array.isArray(value)) return value.some((item) => someLeaf(item, test));
  return isDoc(value)
    ? Object.values(value).some((member) => someLeaf(member, test))
    : value !== null && test(value);
}

/** Finds whole tokens that are adjacent and in order, whatever their case. */
export function phraseFinder(phrase: string): (value: Value) => boolean {
  const tokens = tokensOf(phrase);
  const [first = '', needle] = [tokens[0], ` ${tokens.join(' ')} `];
  const isIn = (leaf: Value): boolean => {
    const text = toText(leaf)?.toLowerCase() ?? '';
    return (
      tokens.length > 0 && text.includes(first) && ` ${tokensOf(text).join(' ')} `.includes(needle)
    );
  };
  return (value) => someLeaf(value, isIn);
}
