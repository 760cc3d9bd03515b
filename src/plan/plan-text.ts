import { Document, isMap, isScalar, isSeq, visit } from 'yaml';
import type { Plan } from './format.js';

const LONGEST_FLOW = 90;
const ALWAYS_BLOCK = new Set(['sections', 'rows', 'widgets', 'queries', 'variables', 'filters', 'assumptions']);

/** A plan as YAML that people like to edit. `comments` go above the top-level keys that they are for. */
export function planText(plan: Plan, comments: Record<string, string> = {}): string {
  const document = new Document(plan, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, scalar) {
      if (typeof scalar.value === 'string') scalar.value = scalar.value.replaceAll('$(', '$$$(');
    },
    Pair(_, { key, value }, ancestors) {
      const name = isScalar(key) ? String(key.value) : '';
      const isShort = (node: unknown): boolean =>
        JSON.stringify(node).length <= LONGEST_FLOW && !JSON.stringify(node).includes('\\n');
      if (!isMap(value) && !isSeq(value)) return;
      if (!ALWAYS_BLOCK.has(name) || ancestors.some((node) => 'key' in node && String(node.key) === 'raw'))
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
    key.commentBefore = comments[name]?.replace(/\r/g, '').replace(/^/gm, ' ');
    key.spaceBefore = ALWAYS_BLOCK.has(name) || name === 'raw';
  }
  return document.toString({ lineWidth: 0 });
}
