import type * as Yaml from 'yaml';
import { garbledError, type Document } from './document.js';
import type { Span, Target } from '../findings/finding.js';
import { segmentsOf, type Pointer } from '../../util/pointer.js';
import { spanInScalar, type ScalarStyle } from './scalar-offsets.js';
import type { TextFile } from '../files/text-file.js';
import { camelCase } from '../../util/words.js';
import { spanOfNode, yaml } from './yaml-library.js';
import { parseYamlRoots } from './yaml-syntax.js';
import { isMergeKey, YamlValues } from './yaml-values.js';

const STYLES: Record<string, ScalarStyle> = {
  QUOTE_DOUBLE: 'double',
  QUOTE_SINGLE: 'single',
  BLOCK_FOLDED: 'block',
  BLOCK_LITERAL: 'block',
};

/** Reads every document of a YAML file, skipping empty ones. */
export function parseYamlDocuments(file: TextFile): Document[] {
  const values = new YamlValues(file);
  const childOf = childFinder(values);
  const documents = parseYamlRoots(file)
    .map((root): Document => ({
      file,
      value: values.ofDocument(root),
      spanOf: (pointer, target) => spanOf(file, root, childOf, pointer, target),
      written: (pointer) => written(root, childOf, pointer),
    }))
    .filter(({ value }) => value !== null);
  if (documents.some(({ value }) => file.garbles(value))) throw garbledError(file);
  return documents;
}

function spanOf(
  file: TextFile,
  root: Yaml.Node,
  childOf: ChildOf,
  pointer: Pointer,
  target?: Target,
): Span {
  let member: Member = { value: root };
  for (const segment of segmentsOf(pointer)) {
    const child = childOf(member.value, segment);
    if (!child) return headOf(member);
    member = child;
  }
  const { value } = member;
  if (target === 'key' || !yaml().isScalar(value) || value.value === null) return headOf(member);
  const span = spanOfNode(value);
  const style = STYLES[value.type ?? ''] ?? 'plain';
  if (typeof value.value !== 'string' || (!target && style !== 'block')) return span;
  return spanInScalar(
    { text: file.text, span, style, value: value.value },
    target ?? { start: 0, end: Infinity },
  );
}

function written(
  root: Yaml.Node,
  childOf: ChildOf,
  pointer: Pointer,
): ReturnType<Document['written']> {
  let node: unknown = root;
  let inFlow = false;
  for (const segment of segmentsOf(pointer)) {
    inFlow ||= yaml().isCollection(node) && node.flow === true;
    const child = childOf(node, segment);
    if (!child) return undefined;
    node = child.value;
  }
  if (!yaml().isScalar(node) || typeof node.value !== 'string') return { inFlow };
  return { inFlow, scalar: { value: node.value, style: STYLES[node.type ?? ''] ?? 'plain' } };
}

interface Member {
  key?: unknown;
  value: unknown;
}

type ChildOf = (parent: unknown, segment: string) => Member | undefined;

function childFinder(values: YamlValues): ChildOf {
  // Every number of a plan is looked up for its text, so a large map must not be searched each time.
  const indexes = new Map<Yaml.YAMLMap, Map<string, Member>>();

  function membersOf(map: Yaml.YAMLMap): Map<string, Member> {
    const known = indexes.get(map);
    if (known) return known;
    const own = map.items
      .filter(({ key }) => !isMergeKey(key))
      .map(
        ({ key, value }) => [values.keyText(key), { key, value: values.resolve(value) }] as const,
      );
    const merged = map.items
      .filter(({ key }) => isMergeKey(key))
      .map(({ value }) => values.resolve(value))
      .flatMap((value) =>
        yaml().isSeq(value) ? value.items.map((item) => values.resolve(item)) : [value],
      )
      .flatMap((source) => (yaml().isMap(source) ? [...membersOf(source)] : []));
    const respelled = own.map(([name, member]) => [camelCase(name), member] as const);
    const index = new Map([...own, ...merged, ...respelled].reverse());
    indexes.set(map, index);
    return index;
  }

  return (parent, segment) => {
    if (yaml().isMap(parent)) return membersOf(parent).get(segment);
    const item = yaml().isSeq(parent) ? parent.items[Number(segment)] : undefined;
    return item ? { value: values.resolve(item) } : undefined;
  };
}

/** A member's key, or a list item's first key: a whole mapping is too much to underline. */
function headOf({ key, value }: Member): Span {
  return spanOfNode(key ?? (yaml().isMap(value) ? value.items[0]?.key : undefined) ?? value);
}
