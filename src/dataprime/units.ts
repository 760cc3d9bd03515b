import { unitInName } from '../units/names.js';
import { calculate, COUNT, time, unitIn, type Quantity, type Unit } from '../units/unit.js';
import { datasetOf, type Call, type Expression, type Query } from './ast.js';
import type { Keypath } from './keypath.js';
import { outputsOf } from './outputs.js';

const KEEPS_FIRST = new Set('avg sum min max median stddev round floor ceil abs'.split(' '));
const COUNTS = /^(approx_)?(distinct_)?count(_if|_distinct)?$/;
const KEEPS_FIELDS = new Set(
  'source filter block lucene limit orderby dedupeby remove roundtime convert extract'.split(' '),
);

/** The unit of a field as it is stored. A span's `$m.duration` is in microseconds. */
export function fieldUnit({ root, keys }: Keypath, dataset: string): Unit | undefined {
  if (root === '$d') return unitInName(keys.join('_'));
  return root === '$m' && dataset === 'spans' && keys[0] === 'duration' ? time(1e-6) : undefined;
}

/** The units of the values that a query computes, by their columns' names. Groups are left out. */
export function inferUnits(query: Query): Map<string, Unit | undefined> {
  const dataset = datasetOf(query);
  // A name that the query gives proves nothing: `avg($m.duration) as avg_ms` is in microseconds.
  const computed = new Map<string, Quantity>();
  let values = new Set<string>();

  function quantityOf(node: Expression | undefined): Quantity {
    switch (node?.kind) {
      case 'number':
        return Number(node.value);
      case 'field': {
        const name = node.keys.join('.');
        const isComputed = node.root === '$d' && computed.has(name);
        return isComputed ? computed.get(name) : fieldUnit(node, dataset);
      }
      case 'cast':
        return /^num/.test(node.type.text) ? quantityOf(node.operand) : undefined;
      case 'binary':
        return calculate(node.operator.text, quantityOf(node.left), quantityOf(node.right));
      case 'call':
        return resultOf(node);
      default:
        return undefined;
    }
  }

  function resultOf({ name: { text: name }, args }: Call): Quantity {
    if (COUNTS.test(name)) return COUNT;
    if (name === 'percentile') return unitIn(quantityOf(args[1]?.value));
    return KEEPS_FIRST.has(name) ? unitIn(quantityOf(args[0]?.value)) : undefined;
  }

  for (const stage of query.stages) {
    switch (stage.kind) {
      case 'create':
      case 'replace':
        computed.set(stage.target.keys.join('.'), quantityOf(stage.value));
        values.add(stage.target.keys.join('.'));
        break;
      case 'choose':
      case 'groupby':
      case 'multigroupby':
      case 'countby':
      case 'top':
      case 'bottom': {
        const outputs = outputsOf(stage).map(({ keys, value, role }) => ({
          name: keys.join('.'),
          quantity: quantityOf(value),
          isValue: role === 'aggregate' || (role === 'plain' && isValue(value, values)),
        }));
        for (const { name, quantity } of outputs) computed.set(name, quantity);
        values = new Set(outputs.filter((each) => each.isValue).map(({ name }) => name));
        break;
      }
      default:
        if (!KEEPS_FIELDS.has(stage.kind)) return new Map();
    }
  }
  return new Map([...values].map((name) => [name, unitIn(computed.get(name))]));
}

/** A field that is only passed on is a value if it was one before. */
const isValue = (node: Expression, values: Set<string>): boolean =>
  node.kind !== 'field' || values.has(node.keys.join('.'));
