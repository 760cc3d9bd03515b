import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';
import { repeatedKeyError, syntaxError, type Document } from './document.js';
import { messageOf, type FindingsError } from './errors.js';
import type { Span, Target } from './finding.js';
import { segmentsOf, type Pointer } from './pointer.js';
import { spanInScalar, type ScalarStyle } from './scalar-offsets.js';
import type { TextFile } from './text-file.js';
import { camelCase } from './words.js';

// Loaded on first use, so that checking JSON does not pay for it.
let library: typeof Yaml | undefined;
const yaml = (): typeof Yaml => (library ??= createRequire(import.meta.url)('yaml') as typeof Yaml);

const MAX_ALIAS_EXPANSION = 10_000;

const STYLES: Record<string, ScalarStyle> = {
  QUOTE_DOUBLE: 'double',
  QUOTE_SINGLE: 'single',
  BLOCK_FOLDED: 'block',
  BLOCK_LITERAL: 'block',
};

/** Reads every document of a YAML file, skipping empty ones. */
export function parseYamlDocuments(file: TextFile): Document[] {
  return yaml()
    .parseAllDocuments(file.text, { merge: true, prettyErrors: false, uniqueKeys: false, logLevel: 'error' })
    .map((parsed): Document => {
      const [error] = [...parsed.errors, ...parsed.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
      if (error) throw brokenYaml(file, error);
      rejectBadStructure(file, parsed);
      return {
        file,
        value: valueOf(file, parsed),
        spanOf: (pointer, target) => spanOf(file, parsed, pointer, target),
        written: (pointer) => written(parsed, pointer),
      };
    })
    .filter(({ value }) => value !== null);
}

function brokenYaml(file: TextFile, { pos: [start, end], message }: Yaml.YAMLError): FindingsError {
  const line = file.line(file.place({ start, end }).line);
  const help = /[[{].*\$\{/.test(line)
    ? 'Inside { } or [ ], YAML needs quotes around a value that holds ${name}.'
    : 'Check the indentation, and quote a value that holds ": " or " #", or starts with a symbol such as { or *.';
  return syntaxError(file, { start, end }, `Broken YAML: ${message.replace(/\.$/, '')}.`, help);
}

function rejectBadStructure(file: TextFile, document: Yaml.Document): void {
  yaml().visit(document, {
    Alias(_, alias, ancestors) {
      const anchored = alias.resolve(document);
      if (anchored && !ancestors.includes(anchored)) return;
      const fault = anchored ? 'stands inside its own anchor' : 'has no anchor before it';
      const help = 'If this is text that starts with *, put it in quotes.';
      throw syntaxError(file, spanOfNode(alias), `Broken YAML: the alias *${alias.source} ${fault}.`, help);
    },
    Map(_, map) {
      const seen = new Map<string, unknown>();
      for (const { key } of map.items) {
        const name = keyText(key);
        if (seen.has(name)) throw repeatedKeyError(file, name, spanOfNode(seen.get(name)), spanOfNode(key));
        if (name !== '<<') seen.set(name, key);
      }
    },
  });
}

function valueOf(file: TextFile, document: Yaml.Document): unknown {
  try {
    return document.toJS({ maxAliasCount: MAX_ALIAS_EXPANSION });
  } catch (error) {
    const help = `Check the anchors and merge keys; aliases may expand at most ${MAX_ALIAS_EXPANSION} times.`;
    throw syntaxError(file, { start: 0, end: 0 }, `Broken YAML: ${messageOf(error)}.`, help);
  }
}

function spanOf(file: TextFile, document: Yaml.Document, pointer: Pointer, target?: Target): Span {
  let member: Member = { value: document.contents };
  for (const segment of segmentsOf(pointer)) {
    const child = childOf(document, member.value, segment);
    if (!child) return headOf(member);
    member = child;
  }
  const { value } = member;
  if (target === 'key' || !yaml().isScalar(value) || value.value === null) return headOf(member);
  const span = spanOfNode(value);
  const style = STYLES[value.type ?? ''] ?? 'plain';
  if (typeof value.value !== 'string' || (!target && style !== 'block')) return span;
  return spanInScalar({ text: file.text, span, style, value: value.value }, target ?? { start: 0, end: Infinity });
}

function written(document: Yaml.Document, pointer: Pointer): ReturnType<Document['written']> {
  let node: unknown = document.contents;
  let inFlow = false;
  for (const segment of segmentsOf(pointer)) {
    inFlow ||= yaml().isCollection(node) && node.flow === true;
    const child = childOf(document, node, segment);
    if (!child) return undefined;
    node = child.value;
  }
  const isText = yaml().isScalar(node) && typeof node.value === 'string';
  const { value, type = '' } = node as Yaml.Scalar<string>;
  return { inFlow, scalar: isText ? { value, style: STYLES[type] ?? 'plain' } : undefined };
}

interface Member {
  key?: unknown;
  value: unknown;
}

function childOf(document: Yaml.Document, parent: unknown, segment: string): Member | undefined {
  const resolve = (node: unknown): unknown => (yaml().isAlias(node) ? node.resolve(document) : node);
  if (yaml().isSeq(parent)) {
    const item = parent.items[Number(segment)];
    return item ? { value: resolve(item) } : undefined;
  }
  if (!yaml().isMap(parent)) return undefined;
  const pair =
    parent.items.find(({ key }) => keyText(key) === segment) ??
    parent.items.find(({ key }) => camelCase(keyText(key)) === segment);
  if (pair) return { key: pair.key, value: resolve(pair.value) };

  return parent.items
    .filter(({ key }) => keyText(key) === '<<')
    .flatMap(({ value }) => (yaml().isSeq(value) ? value.items : [value]))
    .map((merged) => childOf(document, resolve(merged), segment))
    .find(Boolean);
}

function keyText(key: unknown): string {
  if (!yaml().isScalar(key)) return String(key);
  return typeof key.value === 'symbol' ? '<<' : String(key.value);
}

/** A member's key, or a list item's first key: a whole mapping is too much to underline. */
function headOf({ key, value }: Member): Span {
  return spanOfNode(key ?? (yaml().isMap(value) ? value.items[0]?.key : undefined) ?? value);
}

function spanOfNode(node: unknown): Span {
  const [start, end] = (yaml().isNode(node) && node.range) || [0, 0];
  return { start, end };
}
