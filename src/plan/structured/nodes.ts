import type { Located } from '../../dashboard/layout.js';
import { isObject, own } from '../../util/json.js';
import { childPointer, type Pointer } from '../../util/pointer.js';
import { didYouMean, listOf, looseName } from '../../util/words.js';
import type { PlanContext } from '../context.js';
import { code, type Code } from './code.js';

export type Node = Located<unknown>;

/** An `extract` stage, and the field that it makes. */
export interface Extraction {
  target: string;
  stage: Code;
}

export interface Scope {
  context: PlanContext;
  /** The blocks that are being expanded, outermost first. */
  trail: string[];
  /** Blocks that use others twice over would otherwise grow without bound. */
  budget: { blocks: number };
  /** What the stage that is being compiled needs before it. */
  extractions: Map<string, Extraction>;
}

export const MOST_BLOCK_USES = 200;

/** Reports a mistake and gives a stand-in, so that the other mistakes are found in the same run. */
export function mistake(
  { context }: Scope,
  pointer: Pointer,
  message: string,
  help: string,
  target?: 'key',
): Code {
  context.fail(pointer, message, help, target);
  return code`null`;
}

export function membersOf({ node, pointer }: Node): [string, Node][] {
  if (!isObject(node)) return [];
  return Object.entries(node).map(([key, child]) => [
    key,
    { node: child, pointer: childPointer(pointer, key) },
  ]);
}

/** A value that may be written alone or as a list, as a list. */
export function itemsOf(list: Node | undefined): Node[] {
  if (!list) return [];
  if (!Array.isArray(list.node)) return [list];
  return list.node.map((node: unknown, index) => ({
    node,
    pointer: childPointer(list.pointer, index),
  }));
}

const NO_WINDOWS = ['window functions', 'Group in a block, and join it back.'] as const;
const NO_OFFSET = ['way to skip rows', 'Narrow the rows with where.'] as const;
const LACKING: Record<string, readonly [what: string, instead: string]> = {
  ...Object.fromEntries(
    ['over', 'window', 'partitionby', 'rank', 'rownumber', 'lag', 'lead'].map((key) => [
      key,
      NO_WINDOWS,
    ]),
  ),
  offset: NO_OFFSET,
  skip: NO_OFFSET,
  intersect: ['intersection of queries', 'Use a join with type: inner.'],
  except: [
    'difference of queries',
    'Use a left join, and keep the rows where the joined key is null.',
  ],
};

/** Names from SQL and other query builders, which are too far from ours to be found as typos. */
const OUR_NAMES: Record<string, string> = {
  from: 'source',
  filter: 'where',
  sort: 'orderBy',
  aggregate: 'select',
  fields: 'select',
  unionall: 'union',
  into: 'as',
  using: 'on',
  equals: 'eq',
  is: 'eq',
  regex: 'matches',
  regexpextract: 'regexp',
  exists: 'isNull',
  lower: 'toLowerCase',
  upper: 'toUpperCase',
  substring: 'substr',
  coalesce: 'firstNonNull',
  countdistinct: 'approx_count_distinct',
  average: 'avg',
};

export function unknownKey(
  scope: Scope,
  key: string,
  { pointer }: Node,
  known: readonly string[],
  what: string,
  otherwise = `Use ${listOf(known)}.`,
): Code {
  const lacking = own(LACKING, looseName(key));
  if (lacking) return mistake(scope, pointer, `DataPrime has no ${lacking[0]}.`, lacking[1], 'key');
  const help = didYouMean(own(OUR_NAMES, looseName(key)) ?? key, known) ?? otherwise;
  return mistake(scope, pointer, `"${key}" is not ${what}.`, help, 'key');
}

/** The members of an object with fixed keys. A key with nothing after it counts as absent. */
export function keysOf<Key extends string>(
  object: Node,
  known: readonly Key[],
  what: string,
  scope: Scope,
): Partial<Record<Key, Node>> {
  const found: Partial<Record<Key, Node>> = {};
  if (!isObject(object.node))
    mistake(
      scope,
      object.pointer,
      `This is not ${what}.`,
      `Write an object with ${listOf(known)}.`,
    );
  for (const [written, member] of membersOf(object)) {
    const key = known.find((each) => each === written);
    if (!key) unknownKey(scope, written, member, known, `a key of ${what}`);
    else if (member.node !== null) found[key] = member;
  }
  return found;
}
