import { keypathText, parseKeypath } from '../../dataprime/keypath.js';
import { isObject } from '../../util/json.js';
import { code, from, joined, type Code } from './code.js';
import { expression, hasAggregation } from './expression.js';
import { itemsOf, membersOf, mistake, type Node, type Scope } from './nodes.js';
import { field } from './values.js';

export interface Column {
  name: Code;
  value: Code;
  isAggregate: boolean;
  pointer: string;
}

/** Splits a field, an object of names and expressions, or a list of both, into one node a column. */
export function columnNodes(list: Node | undefined, scope: Scope): Node[] {
  const nodes = itemsOf(list).flatMap((item) => {
    if (!isObject(item.node)) return [item];
    return membersOf(item).map(([key, { node }]) => ({ ...item, node: { [key]: node } }));
  });
  if (list && nodes.length === 0)
    mistake(scope, list.pointer, 'This names no columns.', 'Add one, or remove the key.');
  return nodes;
}

export function columnsIn(list: Node | undefined, scope: Scope): Column[] {
  return columnNodes(list, scope).map((column) => {
    const [member] = membersOf(column);
    return member ? namedColumn(...member, scope) : fieldColumn(column, scope);
  });
}

function fieldColumn(item: Node, scope: Scope): Column {
  const value = field(item, scope);
  const keys = parseKeypath(value.text)?.keys ?? [];
  return {
    name: from(item.pointer, keypathText({ root: '$d', keys })),
    value,
    isAggregate: false,
    pointer: item.pointer,
  };
}

function namedColumn(key: string, value: Node, scope: Scope): Column {
  const name = from(value.pointer, keypathText(parseKeypath(key) ?? { root: '$d', keys: [key] }));
  return {
    name,
    value: expression(value, scope),
    isAggregate: hasAggregation(value),
    pointer: value.pointer,
  };
}

export function requireDistinctNames(columns: Column[], scope: Scope): void {
  for (const [index, { name, pointer }] of columns.entries()) {
    if (columns.findIndex((other) => other.name.text === name.text) === index) continue;
    mistake(
      scope,
      pointer,
      `Two columns are named ${name.text}.`,
      'Give one of them another name.',
    );
  }
}

/** The column that a field means: by its name, or else by what it was made from. */
export const columnFor = ({ text }: Code, columns: Column[]): Column | undefined =>
  columns.find(({ name }) => name.text === text) ??
  columns.find(({ value }) => value.text === text);

export const columnList = (columns: Column[]): Code =>
  joined(
    columns.map(({ name, value }) =>
      name.text === value.text ? value : code`${value} as ${name}`,
    ),
  );
