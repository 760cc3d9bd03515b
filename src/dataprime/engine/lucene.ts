import { escapeRegex } from '../../util/regex.js';
import { unescapeLucene, type Bound, type Clause, type LuceneNode } from '../lucene.js';
import { compare, equals } from './compare.js';
import { isInSubnet, parseAddress } from './functions/ip.js';
import { dataOf, memberOf, reader, type DataRow } from './rows.js';
import { phraseFinder, someLeaf, tokensOf } from './text-search.js';
import { Pattern, Severity, toNumber, toText, type Value } from './values.js';

type Test<T> = (subject: T) => boolean;

export function compileLucene(node: LuceneNode): Test<DataRow> {
  if (node.kind === 'group') return compileGroup(node.clauses);
  const { field } = node;
  if (field === '_exists_' && 'text' in node) {
    const read = fieldReader(unescapeLucene(node.text));
    return (row) => read(row) !== null;
  }
  if (node.kind === 'term' && node.text === '*' && (field ?? '*') === '*') return () => true;
  const read = fieldReader(field);
  const test = leafTest(node, field?.endsWith('.keyword') ?? false);
  return (row) => someLeaf(read(row), test);
}

/** AND binds tighter than OR, and a bare space is AND. */
function compileGroup(clauses: Clause[]): Test<DataRow> {
  const alternatives: Test<DataRow>[][] = [[]];
  for (const { joiner, sign, node } of clauses) {
    const test = compileLucene(node);
    if (joiner === 'or') alternatives.push([]);
    alternatives.at(-1)?.push(sign === '-' ? (row) => !test(row) : test);
  }
  return (row) => alternatives.some((tests) => tests.every((test) => test(row)));
}

function fieldReader(field = '*'): (row: DataRow) => Value {
  const name = field.replace(/\.(keyword|numeric)$/, '');
  if (name === '*' || name === 'coralogix.text') return dataOf;
  const standard = /^coralogix\.(?:metadata\.)?(\w+)$/.exec(name)?.[1];
  if (standard === undefined) return (row) => dotted(dataOf(row), name.split('.'));
  const readers = [standard, standard.toLowerCase()].flatMap((key) => [
    reader({ root: '$m', keys: [key] }),
    reader({ root: '$l', keys: [key] }),
  ]);
  return (row) => readers.reduce<Value>((found, read) => found ?? read(row), null);
}

/** Lucene cannot tell `a.b` from `['a.b']`, so both are tried, and it looks through arrays. */
function dotted(value: Value, keys: string[]): Value {
  if (keys.length === 0 || value === null) return value;
  if (Array.isArray(value)) {
    const found = value.map((item) => dotted(item, keys)).filter((item) => item !== null);
    return found.length > 0 ? found : null;
  }
  for (let length = 1; length <= keys.length; length++) {
    const found = dotted(memberOf(value, keys.slice(0, length).join('.')), keys.slice(length));
    if (found !== null) return found;
  }
  return null;
}

function leafTest(node: Exclude<LuceneNode, { kind: 'group' }>, isKeyword: boolean): Test<Value> {
  if (node.kind === 'range') {
    return (leaf) => isInside(leaf, node.low, 1) && isInside(leaf, node.high, -1);
  }
  const parts = node.kind === 'term' ? (node.text.match(/\\[^]|[^]/g) ?? []) : [];
  if (node.kind === 'regex' || parts.some((part) => part === '*' || part === '?')) {
    const source = node.kind === 'regex' ? node.text : parts.map(wildcardAsRegex).join('');
    const { regex } = new Pattern(`(?s${isKeyword ? '' : 'i'})${source}`);
    return (leaf) =>
      [toText(leaf) ?? '', ...(isKeyword ? [] : tokensOf(toText(leaf) ?? ''))].some((text) =>
        regex.testExact(text),
      );
  }
  const text = node.kind === 'term' ? unescapeLucene(node.text) : node.text;
  if (isKeyword) return (leaf) => toText(leaf) === text;
  if (isInSubnet(text.split('/')[0] ?? '', text)) {
    return (leaf) => isInSubnet(toText(leaf) ?? '', text) === true;
  }
  const find = phraseFinder(text);
  return (leaf) =>
    typeof leaf === 'number' || leaf instanceof Severity ? equals(leaf, text) : find(leaf);
}

function isInside(leaf: Value, bound: Bound | undefined, direction: 1 | -1): boolean {
  if (!bound) return true;
  const address = parseAddress(bound.value);
  const order = address
    ? compare(parseAddress(toText(leaf) ?? '')?.value ?? null, address.value)
    : compare(leaf, toNumber(bound.value) ?? bound.value);
  return order !== null && (order === direction || (order === 0 && bound.inclusive));
}

function wildcardAsRegex(character: string): string {
  if (character === '*') return '.*';
  if (character === '?') return '.';
  return escapeRegex(unescapeLucene(character));
}
