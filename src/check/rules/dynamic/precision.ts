import { definitionsOf } from '../../../dashboard/layout.js';
import { childPointer, type Pointer } from '../../../util/pointer.js';
import type { Observation, Rule } from '../../rule.js';
import { field, promql, widget } from './examples.js';

const MOST_DIGITS = 15;

const stat = (digits: number): string =>
  widget(
    promql('sum(up)'),
    `"stat": { "valueFields": [${field('value')}], "decimalPrecision": ${digits} }`,
  );

export const dynamicPrecision: Rule = {
  id: 'dynamic/precision',
  level: 'warning',
  why: `Coralogix documents 0 to ${MOST_DIGITS} digits. The server keeps other numbers, but what a viewer then sees is not known.`,
  example: { in: 'jsonWidget', wrong: stat(16), right: stat(2) },
  *check({ widgets }) {
    for (const { node, pointer } of definitionsOf(widgets, 'dynamic')) {
      yield* breachesIn(node.visualization, `${pointer}/visualization`);
    }
  },
};

/** A visualization, each of its queries and each rule of a table may have the key. */
function* breachesIn(node: unknown, pointer: Pointer): Generator<Observation> {
  if (typeof node !== 'object' || node === null) return;
  for (const [key, value] of Object.entries(node)) {
    if (typeof value === 'object') yield* breachesIn(value, childPointer(pointer, key));
    if (key !== 'decimalPrecision' || typeof value !== 'number') continue;
    if (value >= 0 && value <= MOST_DIGITS) continue;
    const message = `Coralogix documents no more than ${MOST_DIGITS} digits, and this is ${value}.`;
    yield { pointer: `${pointer}/${key}`, message, help: `Use 0 to ${MOST_DIGITS}.` };
  }
}
