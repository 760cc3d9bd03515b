import { isObject } from '../../util/json.js';
import { didYouMean, listOf, named, nearest } from '../../util/words.js';
import { blockNames, expandBlock } from './blocks.js';
import { code, from, joined, type Code } from './code.js';
import {
  columnFor,
  columnList,
  columnNodes,
  columnsIn,
  requireDistinctNames,
  type Column,
} from './columns.js';
import { condition } from './condition.js';
import { extracting, withExtractions } from './extraction.js';
import { itemsOf, keysOf, membersOf, mistake, type Node, type Scope } from './nodes.js';
import { field, variable, variableName } from './values.js';

/** In the order in which they apply. */
export const CLAUSES = [
  'source',
  'join',
  'compute',
  'where',
  'groupBy',
  'select',
  'having',
  'distinct',
  'union',
  'orderBy',
  'limit',
] as const;
const JOIN_TYPES = ['left', 'inner', 'full', 'cross'];
const DATASETS = ['logs', 'spans'];

type Clauses = Partial<Record<(typeof CLAUSES)[number], Node>>;

interface Projection {
  stages: Code[];
  columns: Column[];
  /** Rows are merged, so fields that are not columns are gone for sorting too. */
  merges: boolean;
}

export function pipeline(query: Node, scope: Scope): Code {
  const clauses = keysOf(query, CLAUSES, 'a query', scope);
  const { where, limit } = clauses;
  const input = [
    clauses.source ? source(clauses.source, scope) : code`source logs`,
    ...itemsOf(clauses.join).map((each) => from(each.pointer, join(each, scope))),
    ...columnNodes(clauses.compute, scope).flatMap((column) => creation(column, scope)),
    ...(where ? filter(where, scope) : []),
  ];
  const { result, before } = extracting(scope, (inner) => projection(clauses, inner));
  const { stages, columns, merges } = result;
  const unions = itemsOf(clauses.union).map((each) =>
    from(each.pointer, code`union (| ${source(each, scope)} |)`),
  );
  const keys = sortKeys(clauses.orderBy, scope);
  const sortsFirst =
    !merges && unions.length === 0 && keys.some(({ key }) => !columnFor(key, columns));
  const order = keys.map(({ key, direction, pointer }) => {
    const column = columnFor(key, columns);
    return from(pointer, `${(column?.[sortsFirst ? 'value' : 'name'] ?? key).text} ${direction}`);
  });
  const sort = order.length > 0 ? [code`orderby ${joined(order)}`] : [];
  const cut = limit ? [code`limit ${rowCount(limit, scope)}`] : [];
  const output = sortsFirst
    ? [...sort, ...cut, ...stages]
    : [...stages, ...unions, ...sort, ...cut];
  return from(query.pointer, joined([...input, ...before, ...output], ' | '));
}

function creation(column: Node, scope: Scope): Code[] {
  return withExtractions(scope, (inner) =>
    columnsIn(column, inner).map(({ name, value }) => code`create ${name} from ${value}`),
  );
}

function filter(test: Node, scope: Scope, resolve?: (name: Node) => Code): Code[] {
  return withExtractions(scope, (inner) => [
    from(test.pointer, code`filter ${condition(test, inner, resolve)}`),
  ]);
}

export function source(written: Node, scope: Scope): Code {
  const { node, pointer } = written;
  if (isObject(node)) return pipeline(written, scope);
  if (typeof node === 'string' && blockNames(scope).includes(node))
    return expandBlock(written, scope, pipeline);
  if (typeof node !== 'string' || !/^[A-Za-z_][\w.]*(\/[\w.]+)*$/.test(node)) {
    return mistake(
      scope,
      pointer,
      `${JSON.stringify(node)} is not a source.`,
      "Write logs, spans, another dataset, a block's name, or a query.",
    );
  }
  const dataset = named(node, DATASETS);
  if (dataset) return from(pointer, `source ${dataset}`);
  // Any name may be a dataset, so only one that is close to a known name is taken for a slip.
  const meant = nearest(node, [...DATASETS, ...blockNames(scope)]);
  if (!meant) return from(pointer, `source ${node}`);
  return mistake(
    scope,
    pointer,
    `There is no source named "${node}".`,
    `Did you mean ${meant}? For a dataset of this name, write default/${node}.`,
  );
}

function join(written: Node, scope: Scope): Code {
  const {
    source: other,
    on,
    type,
    as,
  } = keysOf(written, ['source', 'on', 'type', 'as'], 'a join', scope);
  const kind = type ? (named(type.node, [...JOIN_TYPES, 'right']) ?? String(type.node)) : 'left';
  if (type && kind === 'right')
    return mistake(
      scope,
      type.pointer,
      'DataPrime has no right join.',
      'Swap the two sides, and use left.',
    );
  if (type && !JOIN_TYPES.includes(kind))
    return mistake(
      scope,
      type.pointer,
      `"${kind}" is not a type of join.`,
      didYouMean(kind, JOIN_TYPES) ?? `Use ${listOf(JOIN_TYPES)}.`,
    );
  if (!other || !as)
    return mistake(
      scope,
      written.pointer,
      `This join needs "${other ? 'as' : 'source'}".`,
      'source gives the other rows, and as the field that they land under.',
    );
  const pairs = itemsOf(on).flatMap((item): [Node, Node][] =>
    isObject(item.node)
      ? membersOf(item).map(([left, right]) => [{ ...right, node: left }, right])
      : [[item, item]],
  );
  if (kind === 'cross' && on)
    return mistake(scope, on.pointer, 'A cross join has no condition.', 'Remove on.', 'key');
  if (kind !== 'cross' && pairs.length === 0)
    return mistake(
      scope,
      written.pointer,
      'This join needs "on".',
      'Name a field that both sides have, or write { leftField: rightField }.',
    );
  const equalities = pairs.map(([left, right]) =>
    isObject(right.node)
      ? mistake(
          scope,
          right.pointer,
          'DataPrime joins only on equal fields.',
          'Name a field here, and put other tests in where.',
        )
      : code`left=>${field(left, scope)} == right=>${field(right, scope)}`,
  );
  return code`join ${kind} (| ${source(other, scope)} |)${on ? code` on ${joined(equalities, ' && ')}` : ''} into ${field(as, scope)}`;
}

function projection({ groupBy, select, having, distinct }: Clauses, scope: Scope): Projection {
  const keys = columnsIn(groupBy, scope);
  const selected = columnsIn(select, scope);
  const isDistinct = distinct !== undefined && distinct.node !== false;
  if (isDistinct && (distinct.node === true) !== (select !== undefined)) {
    mistake(
      scope,
      distinct.pointer,
      'The distinct columns must be named once.',
      'Write distinct: true beside select, or list the fields here without select.',
    );
  }
  if (groupBy || selected.some(({ isAggregate }) => isAggregate)) {
    if (isDistinct)
      mistake(scope, distinct.pointer, 'Groups are distinct already.', 'Remove distinct.', 'key');
    return grouping(keys, selected, having, scope);
  }
  if (having)
    mistake(
      scope,
      having.pointer,
      '"having" tests groups, and this query has none.',
      'Use where, or add groupBy.',
      'key',
    );
  const columns = isDistinct && distinct.node !== true ? columnsIn(distinct, scope) : selected;
  requireDistinctNames(columns, scope);
  const stages =
    columns.length > 0 ? [code`${isDistinct ? 'distinct' : 'choose'} ${columnList(columns)}`] : [];
  return { stages, columns, merges: isDistinct };
}

function grouping(
  groups: Column[],
  selected: Column[],
  having: Node | undefined,
  scope: Scope,
): Projection {
  const keys = [...groups];
  for (const column of selected.filter(({ isAggregate }) => !isAggregate)) {
    const key = columnFor(column.value, groups);
    if (!key)
      mistake(
        scope,
        column.pointer,
        `${column.value.text} is neither grouped nor aggregated.`,
        'Add it to groupBy, or write { any_value: field }.',
      );
    else keys[groups.indexOf(key)] = { ...key, name: column.name };
  }
  const aggregates = selected.filter(({ isAggregate }) => isAggregate);
  const columns = [...keys, ...aggregates];
  requireDistinctNames(columns, scope);
  const parts = [
    ...(keys.length > 0 ? [code`groupby ${columnList(keys)}`] : []),
    ...(aggregates.length > 0 ? [code`aggregate ${columnList(aggregates)}`] : []),
  ];
  const resolve = (name: Node): Code => {
    const written = field(name, scope);
    return from(name.pointer, (columnFor(written, columns)?.name ?? written).text);
  };
  const kept = having ? filter(having, scope, resolve) : [];
  return { stages: [joined(parts, ' '), ...kept], columns, merges: true };
}

function sortKeys(
  orderBy: Node | undefined,
  scope: Scope,
): { key: Code; direction: string; pointer: string }[] {
  return itemsOf(orderBy).flatMap((item) => {
    if (!isObject(item.node))
      return [{ key: field(item, scope), direction: 'asc', pointer: item.pointer }];
    return membersOf(item).map(([name, { node, pointer }]) => {
      const direction = named(node, ['asc', 'desc']);
      if (!direction)
        mistake(
          scope,
          pointer,
          `${JSON.stringify(node)} is not a direction.`,
          'Write { field: asc } or { field: desc }.',
        );
      return { key: field({ node: name, pointer }, scope), direction: direction ?? 'asc', pointer };
    });
  });
}

function rowCount(limit: Node, scope: Scope): Code {
  const name = variableName(limit);
  if (name) return variable(name, limit, scope);
  if (Number.isSafeInteger(limit.node) && Number(limit.node) > 0)
    return from(limit.pointer, String(limit.node));
  return mistake(
    scope,
    limit.pointer,
    'A limit is a whole number above 0.',
    'Write one such as 100, without quotes.',
  );
}
