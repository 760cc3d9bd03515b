import type { Located } from '../../dashboard/layout.js';
import { childPointer, type Pointer } from '../../util/pointer.js';
import type { PlanMapping } from '../format.js';

export interface Mapping {
  pointer: Pointer;
  value: string;
  /** A mapping that has only a colour keeps the value as its text. */
  text: string;
  color?: Located<string>;
}

export function mappingsIn({
  node,
  pointer,
}: Located<{ mappings?: Record<string, PlanMapping> }>): Mapping[] {
  return Object.entries(node.mappings ?? {}).map(([value, mapping]) => {
    const at = childPointer(`${pointer}/mappings`, value);
    const { text = value, color } =
      typeof mapping === 'string' ? { text: mapping, color: undefined } : mapping;
    return {
      pointer: at,
      value,
      text,
      color: color === undefined ? undefined : { node: color, pointer: `${at}/color` },
    };
  });
}
