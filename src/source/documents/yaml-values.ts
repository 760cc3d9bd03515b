import type * as Yaml from 'yaml';
import { repeatedKeyError, syntaxError } from './document.js';
import type { FindingsError } from '../findings/errors.js';
import { isObject, setOwn } from '../../util/json.js';
import { LimitError, LIMITS } from '../files/limits.js';
import type { TextFile } from '../files/text-file.js';
import { spanOfNode, yaml } from './yaml-library.js';

const QUOTE_IT = 'If this is text that starts with *, put it in quotes.';

/** A value, and how large it is with its aliases written out. */
interface Measured {
  value: unknown;
  values: number;
  length: number;
  depth: number;
}

export const isMergeKey = (key: unknown): boolean =>
  yaml().isScalar(key) && typeof key.value === 'symbol';

/**
 * Turns the nodes of one file into plain values, in one pass. The library's own conversion searches the document
 * for each alias, counts uses rather than size, and makes the key 1.10 into 1.1.
 */
export class YamlValues {
  private readonly anchors = new Map<string, { node: Yaml.Node; measured?: Measured }>();
  private readonly targets = new Map<unknown, Yaml.Node>();
  private values = 0;
  private length = 0;

  constructor(private readonly file: TextFile) {}

  ofDocument(root: Yaml.Node): unknown {
    this.anchors.clear();
    return this.read(root, 0).value;
  }

  /** The node that an alias stands for; any other node is itself. */
  resolve(node: unknown): unknown {
    return this.targets.get(node) ?? node;
  }

  /** A key is a name, so it is the text that was written. */
  keyText(key: unknown): string {
    const node = this.resolve(key);
    if (yaml().isScalar(node)) return node.source ?? '';
    const { start, end } = spanOfNode(node);
    return this.file.text.slice(start, end);
  }

  private read(node: unknown, level: number): Measured {
    if (!yaml().isNode(node)) return { value: null, values: 0, length: 0, depth: 0 };
    if (yaml().isAlias(node)) return this.follow(node, level);
    const anchor: { node: Yaml.Node; measured?: Measured } = { node };
    if (node.anchor) this.anchors.set(node.anchor, anchor);
    const { values, length } = this;
    this.count(node, 1, yaml().isScalar(node) ? (node.source?.length ?? 0) : 0);
    const { value, depth } = yaml().isScalar(node)
      ? { value: typeof node.value === 'symbol' ? '<<' : node.value, depth: 0 }
      : this.collection(node, level + 1);
    return (anchor.measured = {
      value,
      depth,
      values: this.values - values,
      length: this.length - length,
    });
  }

  private follow(alias: Yaml.Alias, level: number): Measured {
    const { node, measured } = this.anchors.get(alias.source) ?? {};
    if (!node) {
      throw this.broken(alias, `the alias *${alias.source} has no anchor before it`, QUOTE_IT);
    }
    if (!measured) {
      throw this.broken(alias, `the alias *${alias.source} stands inside its own anchor`, QUOTE_IT);
    }
    this.requireDepth(alias, level + measured.depth);
    this.count(alias, measured.values, measured.length);
    this.targets.set(alias, node);
    return measured;
  }

  private collection(
    node: Yaml.YAMLMap | Yaml.YAMLSeq,
    level: number,
  ): Pick<Measured, 'value' | 'depth'> {
    this.requireDepth(node, level);
    let deepest = 0;
    const valueOf = (child: unknown): unknown => {
      const { value, depth } = this.read(child, level);
      deepest = Math.max(deepest, depth);
      return value;
    };
    const value = yaml().isSeq(node) ? node.items.map(valueOf) : this.object(node, valueOf);
    return { value, depth: deepest + 1 };
  }

  private object(map: Yaml.YAMLMap, valueOf: (node: unknown) => unknown): Record<string, unknown> {
    const result: Record<string, unknown> = {};
    const keys = new Map<string, unknown>();
    for (const { key, value } of map.items) {
      if (isMergeKey(key)) {
        for (const merged of [valueOf(value)].flat()) {
          if (!isObject(merged)) {
            throw this.broken(key, 'only a map can be merged with <<', 'Write <<: *anchor.');
          }
          for (const name of Object.keys(merged)) {
            if (!Object.hasOwn(result, name)) setOwn(result, name, merged[name]);
          }
        }
        continue;
      }
      // A key may have an anchor or be an alias, but is not one of the values.
      this.values--;
      valueOf(key);
      const name = this.keyText(key);
      if (keys.has(name)) {
        throw repeatedKeyError(this.file, name, spanOfNode(keys.get(name)), spanOfNode(key));
      }
      keys.set(name, key);
      setOwn(result, name, valueOf(value));
    }
    return result;
  }

  private count(node: Yaml.Node, values: number, length: number): void {
    const { expandedValues, expandedLength } = LIMITS;
    if ((this.values += values) > expandedValues.most) {
      throw new LimitError(this.file, expandedValues, spanOfNode(node).start);
    }
    if ((this.length += length) > expandedLength.most) {
      throw new LimitError(this.file, expandedLength, spanOfNode(node).start);
    }
  }

  private requireDepth(node: Yaml.Node, depth: number): void {
    if (depth > LIMITS.depth.most) {
      throw new LimitError(this.file, LIMITS.depth, spanOfNode(node).start);
    }
  }

  private broken(node: unknown, fault: string, help: string): FindingsError {
    return syntaxError(this.file, spanOfNode(node), `Broken YAML: ${fault}.`, help);
  }
}
