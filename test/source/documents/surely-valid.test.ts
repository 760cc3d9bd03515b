import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dashboardSchema } from '../../../src/dashboard/schema.js';
import { EXAMPLE } from '../../support/cx.js';
import { build } from '../../support/dashboards.js';

const containersIn = (node) =>
  typeof node === 'object' && node !== null
    ? [node, ...Object.values(node).flatMap(containersIn)]
    : [];

it('the quick test never passes what the validator refuses, and passes what is plainly sound', () => {
  const sound = build(EXAMPLE);
  const keys = Object.values(dashboardSchema.root.definitions).flatMap(({ properties = {} }) =>
    Object.keys(properties),
  );
  const values = [
    undefined,
    null,
    true,
    -1,
    1.5,
    2 ** 60,
    '',
    'x',
    '😀'.repeat(11),
    'x'.repeat(70_000),
    [],
    [{}],
    {},
  ];
  const change = fc.tuple(
    fc.nat(),
    fc.nat(),
    fc.option(fc.constantFrom(...keys)),
    fc.constantFrom(...values),
  );
  const verdicts = new Set();
  const agrees = ([place, member, newKey, value]) => {
    const dashboard = structuredClone(sound);
    const containers = containersIn(dashboard);
    const container = containers[place % containers.length];
    const own = Object.keys(container);
    container[(member % 2 === 0 && newKey) || own[member % own.length]] = value;
    const written = JSON.parse(JSON.stringify(dashboard));
    const isValid = dashboardSchema.validate(written).length === 0;
    verdicts.add(isValid);
    expect(dashboardSchema.isSurelyValid(written)).toBe(isValid);
  };
  fc.assert(fc.property(change, agrees), { seed: 7, numRuns: 3000 });
  expect(verdicts.size).toBe(2);
});

it('the quick test refuses two keys that exclude each other', () => {
  expect(dashboardSchema.isSurelyValid({ ...build(EXAMPLE), off: {}, twoMinutes: {} })).toBe(false);
});
