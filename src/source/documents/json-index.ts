import type { Span } from '../findings/finding.js';
import { camelCase } from '../../util/words.js';

/** Where a value stands in the text. */
export interface JsonNode extends Span {
  key?: Span;
  /** By key or index. Filled when they are first asked for. */
  children?: Map<string, JsonNode>;
}

export const JSON_STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;

const [QUOTE, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x22, 0x5b, 0x5d, 0x7b, 0x7d];
/** The bound keeps the matcher's stack small in a long list. */
const UP_TO_BRACKET = new RegExp(String.raw`(?:[^"[\]{}]+|${JSON_STRING}){0,1000}`, 'y');
const SEPARATORS = /[\s,:]*/y;
const SCALAR = new RegExp(String.raw`${JSON_STRING}|[^\s,\]}]*`, 'y');

/**
 * Finds values in the text of well-formed JSON. It pairs the brackets once, and then
 * reads only the objects and lists on the way to a value: a whole position tree costs more than the rest of a check.
 */
export class JsonIndex {
  readonly root: JsonNode;
  private readonly ends = new Map<number, number>();

  constructor(private readonly text: string) {
    const open: number[] = [];
    for (let offset = 0; offset < text.length;) {
      offset = this.skip(UP_TO_BRACKET, offset);
      const code = text.charCodeAt(offset);
      if (code === OPEN_OBJECT || code === OPEN_LIST) open.push(offset++);
      else if (code === CLOSE_OBJECT || code === CLOSE_LIST)
        this.ends.set(open.pop() ?? 0, ++offset);
    }
    this.root = this.nodeAfter(0);
  }

  isContainer({ start }: JsonNode): boolean {
    return this.ends.has(start);
  }

  /** Undefined for a value of any other type. */
  stringAt({ start, end }: Span): string | undefined {
    if (this.text.charCodeAt(start) !== QUOTE) return undefined;
    const body = this.text.slice(start + 1, end - 1);
    return body.includes('\\') ? (JSON.parse(`"${body}"`) as string) : body;
  }

  /** A camelCase key also finds its snake_case. */
  childOf(node: JsonNode, segment: string): JsonNode | undefined {
    const children = (node.children ??= this.childrenOf(node));
    return children.get(segment) ?? [...children].find(([key]) => camelCase(key) === segment)?.[1];
  }

  private childrenOf(node: JsonNode): Map<string, JsonNode> {
    const children = new Map<string, JsonNode>();
    if (!this.isContainer(node)) return children;
    const isObject = this.text.charCodeAt(node.start) === OPEN_OBJECT;
    for (let next = this.nodeAfter(node.start + 1); next.start < node.end - 1;) {
      const child = isObject ? this.nodeAfter(next.end, next) : next;
      children.set((isObject ? this.stringAt(next) : undefined) ?? String(children.size), child);
      next = this.nodeAfter(child.end);
    }
    return children;
  }

  private nodeAfter(offset: number, key?: Span): JsonNode {
    const start = this.skip(SEPARATORS, offset);
    const end = this.ends.get(start) ?? this.skip(SCALAR, start);
    return { start, end, key, children: undefined };
  }

  private skip(pattern: RegExp, offset: number): number {
    pattern.lastIndex = offset;
    return pattern.test(this.text) ? pattern.lastIndex : offset;
  }
}
