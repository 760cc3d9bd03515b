import { expect, it } from 'vitest';
import { build, faultsOf, planOf, widgetsIn } from '../support/dashboards.js';

const gauge = (color) => planOf({ type: 'gauge', promql: 'sum(up)', thresholds: { 0: color } });

it.each([
  ['orange', 'orange'],
  ['RebeccaPurple', 'rebeccapurple'],
  [{ color: 'teal', label: 'Calm' }, 'teal'],
  ['red', 'var(--c-visualization-red-05)'],
  ['Green', 'var(--c-visualization-green-05)'],
  ['#8844FF', '#8844FF'],
  ['rgb(1, 2, 3)', 'rgb(1, 2, 3)'],
])('the colour %j is built as %s', (written, built) => {
  const [widget] = widgetsIn(build(gauge(written)));
  expect(widget.definition.gauge.thresholds[0].color).toBe(built);
});

it.each([
  ['ornage', 'Did you mean orange?'],
  ['gren', 'Did you mean green?'],
  ['constructor', 'Use green, yellow, red, or a CSS colour such as orange or "#8844ff".'],
])('%s is not a colour', (written, help) => {
  expect(faultsOf(gauge(written))).toMatchObject([{ rule: 'plan/invalid', help }]);
});
