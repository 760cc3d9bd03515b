import { createRequire } from 'node:module';
import type stringWidth from 'string-width';
import { packagePath } from '../../util/package.js';
import { harmless } from './terminal.js';

const ONE_COLUMN_EACH = /^[ -~…]*$/;

let measure: typeof stringWidth | undefined;

/** The columns that a terminal gives to one line: two for a CJK character or an emoji, none for an accent. */
export function widthOf(text: string): number {
  if (ONE_COLUMN_EACH.test(text)) return text.length;
  measure ??= loadStringWidth();
  // A control character is printed as a replacement character, which takes a column.
  return measure(harmless(text));
}

export const padToWidth = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - widthOf(text)));

/** Its Unicode tables would slow every start, so it is a bundle of its own. */
function loadStringWidth(): typeof stringWidth {
  const load = createRequire(import.meta.url);
  return (load(packagePath('dist/string-width.cjs')) as { default: typeof stringWidth }).default;
}
