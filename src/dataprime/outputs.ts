import { nodesOf, type Expression, type Item, type StageOf } from './ast.js';
import { keypathText } from './keypath.js';
import { isAggregation } from './signatures.js';

export interface Output {
  value: Expression;
  /** Where it lands under `$d`. */
  keys: string[];
  role: 'plain' | 'key' | 'aggregate';
  /** Whether the name is our guess at the one that Coralogix makes up. */
  isUnnamed: boolean;
}

export type Projection = StageOf<
  'choose' | 'distinct' | 'groupby' | 'multigroupby' | 'countby' | 'top' | 'bottom'
>;

export const hasAggregation = (node: Expression): boolean => nodesOf(node).some(isAggregation);

/** The fields that a stage leaves, in order. */
export function outputsOf(stage: Projection): Output[] {
  const taken = new Set<string>();
  let expressions = 0;
  return rolesIn(stage).map(([{ value, alias }, role]) => {
    const subject = value.kind === 'cast' ? value.operand : value;
    const named = alias ?? (subject.kind === 'field' ? subject : undefined);
    if (named) return { value, keys: named.keys, role, isUnnamed: !alias && subject !== value };
    const stem = isAggregation(value) ? `_${value.name.text}` : `_expr${expressions++}`;
    let name = stem;
    for (let count = 1; taken.has(name); count++) name = stem + count;
    taken.add(name);
    return {
      value,
      keys: [name],
      role,
      isUnnamed: stage.kind !== 'countby' || role !== 'aggregate' || stage.keys.length === 0,
    };
  });
}

function rolesIn(stage: Projection): [Item, Output['role']][] {
  const as = (role: Output['role'], items: Item[]): [Item, Output['role']][] =>
    items.map((item) => [item, role]);
  switch (stage.kind) {
    case 'choose':
    case 'distinct':
      return as(stage.kind === 'choose' ? 'plain' : 'key', stage.items);
    case 'groupby':
      return [...as('key', stage.keys), ...as('aggregate', stage.aggregates)];
    case 'multigroupby':
      return [...as('key', stage.sets.flat()), ...as('aggregate', stage.aggregates)];
    case 'countby': {
      const { start, end } = stage.command;
      const value: Expression = {
        kind: 'call',
        name: { text: 'count', start, end },
        args: [],
        start,
        end,
      };
      return [...as('key', stage.keys), [{ value, alias: stage.target }, 'aggregate']];
    }
    case 'top':
    case 'bottom': {
      // Ranking by a name that one of the items is given means ranking by that item.
      const named = (item: Item): Item =>
        stage.items.find(
          ({ alias }) =>
            alias &&
            !item.alias &&
            item.value.kind === 'field' &&
            keypathText(alias) === keypathText(item.value),
        ) ?? item;
      const items = [...stage.items, ...stage.by.map(named)];
      if (!items.some(({ value }) => hasAggregation(value))) return as('plain', items);
      return items.map((item) => [item, hasAggregation(item.value) ? 'aggregate' : 'key']);
    }
  }
}
