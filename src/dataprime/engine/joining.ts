import { conjunctsOf, type Field, type StageOf } from '../ast.js';
import { keyOf } from './compare.js';
import type { Execution, Sink } from './environment.js';
import { dataOf, deepMerge, reader, withField, type DataRow } from './rows.js';
import { unsupported, type Value } from './values.js';
import { addToGroup } from '../../util/collections.js';

/** The left and right field of each equality. A field that does not say its side is on the one that has it. */
function pairsOf({ on, using }: StageOf<'join'>, right: DataRow[]): [Field, Field][] {
  const isRight = (field: Field): boolean =>
    field.side ? field.side === 'right' : right.some((row) => reader(field)(row) !== null);
  if (!on) return using.map((field) => [field, field]);
  return conjunctsOf(on).map((node) => {
    if (
      node.kind !== 'binary' ||
      node.operator.text !== '==' ||
      node.left.kind !== 'field' ||
      node.right.kind !== 'field'
    ) {
      throw unsupported('a join on anything but == between fields');
    }
    const isSwapped =
      node.left.side === 'right' ||
      node.right.side === 'left' ||
      (isRight(node.left) && !isRight(node.right));
    return isSwapped ? [node.right, node.left] : [node.left, node.right];
  });
}

/** Undefined for a key with a null in it, which matches nothing. */
function keyReader(fields: Field[]): (row: DataRow) => string | undefined {
  const readers = fields.map(reader);
  return (row) => {
    const values = readers.map((read) => read(row));
    return values.includes(null) ? undefined : keyOf(values);
  };
}

export function joining(
  stage: StageOf<'join'>,
  right: DataRow[],
  execution: Execution,
  next: Sink,
): Sink {
  const { type, target, using } = stage;
  if (type === 'right') throw unsupported('a right join');
  const pairs = type === 'cross' ? [] : pairsOf(stage, right);
  const leftKey = keyReader(pairs.map(([field]) => field));
  const rightKey = keyReader(pairs.map(([, field]) => field));
  const index = new Map<string | undefined, DataRow[]>();
  for (const row of right) {
    const key = rightKey(row);
    if (key !== undefined) addToGroup(index, key, row);
  }
  const unmatched = new Set(type === 'full' ? right : []);
  const emit = (row: DataRow, other: DataRow | undefined): boolean => {
    execution.countMade();
    if (other) unmatched.delete(other);
    return next.push(withField(row, target, other ? dataOf(other) : null));
  };
  let isWanted = true;
  return {
    push(row) {
      const matches = index.get(leftKey(row));
      return (isWanted = matches
        ? matches.every((other) => emit(row, other))
        : type === 'inner' || type === 'cross' || emit(row, undefined));
    },
    end() {
      const keyed = (other: DataRow): DataRow =>
        using.reduce<DataRow>((row, field) => withField(row, field, reader(field)(other)), {
          data: {},
        });
      if (isWanted) [...unmatched].every((other) => emit(keyed(other), other));
      next.end();
    },
  };
}

export function stitching(
  { target, merge }: StageOf<'stitch'>,
  right: DataRow[],
  next: Sink,
): Sink {
  const old = reader(target);
  const emit = (row: DataRow, other: DataRow | undefined): boolean => {
    const value: Value = other ? dataOf(other) : null;
    return next.push(withField(row, target, merge ? deepMerge(old(row), value) : value));
  };
  let position = 0;
  let isWanted = true;
  return {
    push: (row) => (isWanted = emit(row, right[position++])),
    end() {
      if (isWanted) right.slice(position).every((other) => emit({ data: {} }, other));
      next.end();
    },
  };
}
