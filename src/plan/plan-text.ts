import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import { segmentsOf } from '../util/pointer.js';
import type { Plan } from './format.js';

/** `compact` does not indent lists or pad brackets. `dense` also keeps each value on one line. */
export type PlanStyle = 'roomy' | 'compact' | 'dense';

const LONGEST_FLOW: Record<PlanStyle, number> = { roomy: 90, compact: 120, dense: 240 };
/** Control and invisible characters, and white space at the start or on the last line, which a block does not show. */
const NEEDS_ESCAPES = /[^\P{C}\n\t]|[\u2028\u2029]|^\s[^]*\n|^\n|\n\s+$/u;
const ALWAYS_BLOCK = new Set([
  'defaults',
  'sections',
  'rows',
  'widgets',
  'queries',
  'variables',
  'filters',
  'assumptions',
]);

/** Some YAML readers end a line, and so a comment, at characters other than a line feed. */
const commentText = (text: string | undefined): string | undefined =>
  text
    ?.replaceAll('\r', '')
    .replace(/[^\P{C}\n]|[\u2028\u2029]/gu, ' ')
    .replace(/^/gm, ' ');

export const escapeParameters = (text: string): string => text.replaceAll('$(', '$$$(');

/**
 * A plan as YAML that people like to edit. `comments` go above the top-level keys, or the list
 * items at the pointers, that they are for.
 */
export function planText(
  plan: Plan,
  comments: Record<string, string> = {},
  style: PlanStyle = 'roomy',
): string {
  const isRoomy = style === 'roomy';
  const document = new Document(plan, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value !== 'string') return;
      const isFlattened = style === 'dense' && scalar.value.includes('\n');
      if (isFlattened || scalar.value === '<<' || NEEDS_ESCAPES.test(scalar.value))
        scalar.type = 'QUOTE_DOUBLE';
      scalar.value = escapeParameters(scalar.value);
    },
    Pair(_, { key, value }, ancestors) {
      const name = isScalar(key) ? String(key.value) : '';
      const isShort = (node: unknown): boolean =>
        JSON.stringify(node).length <= LONGEST_FLOW[style] && !JSON.stringify(node).includes('\\n');
      if (!isMap(value) && !isSeq(value)) return;
      if (
        !ALWAYS_BLOCK.has(name) ||
        ancestors.some((node) => 'key' in node && String(node.key) === 'raw')
      )
        value.flow = isShort(value);
      else if (name === 'filters' && isSeq(value))
        for (const item of value.items) if (isMap(item)) item.flow = isShort(item);
      if (name === 'thresholds' && isMap(value)) {
        for (const pair of value.items)
          if (isScalar(pair.key) && String(Number(pair.key.value)) === pair.key.value)
            pair.key.value = Number(pair.key.value);
        value.items.sort((a, b) => Number(String(a.key)) - Number(String(b.key)));
      }
      if (name === 'sections' && isSeq(value))
        for (const item of value.items.slice(1)) if (isMap(item)) item.spaceBefore = true;
    },
  });
  for (const { key } of isMap(document.contents) ? document.contents.items : []) {
    if (!isScalar(key)) continue;
    const name = String(key.value);
    key.commentBefore = commentText(comments[name]);
    key.spaceBefore = ALWAYS_BLOCK.has(name) || name === 'raw';
  }
  for (const [pointer, comment] of Object.entries(comments)) {
    const item: unknown = pointer.startsWith('/') && document.getIn(segmentsOf(pointer), true);
    if (isMap(item)) item.commentBefore = commentText(comment);
  }
  return document.toString({
    lineWidth: 0,
    indentSeq: isRoomy,
    flowCollectionPadding: isRoomy,
    doubleQuotedAsJSON: true,
  });
}
