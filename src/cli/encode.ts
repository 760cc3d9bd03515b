import { encode } from '@toon-format/toon';
import { stringifyExactJson } from '../source/exact-json.js';
import { harmless } from './terminal.js';

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON leaves the upper control characters as they are, and a terminal would obey them. */
export const jsonText = (value: unknown): string =>
  `${stringifyExactJson(value, 2).replace(/[\x7f-\x9f]/g, escaped)}\n`;

export function encodeData(value: unknown, format: 'json' | 'toon'): string {
  return format === 'json' ? jsonText(value) : `${harmless(encode(withoutUndefined(value)))}\n`;
}

function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (typeof value !== 'object' || value === null) return value;
  const members = Object.entries(value).filter(([, member]) => member !== undefined);
  return Object.fromEntries(members.map(([key, member]) => [key, withoutUndefined(member)]));
}
