import { stringifyExactJson } from '../../util/exact-json.js';

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** JSON with the same value, and escapes for what it leaves as it is but a terminal or CI runner would obey. */
export const harmlessJson = (json: string): string =>
  json.replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]|#(?=#(vso)?\[)/g, unicodeEscape);

export const jsonText = (value: unknown): string =>
  `${harmlessJson(stringifyExactJson(value, 2))}\n`;
