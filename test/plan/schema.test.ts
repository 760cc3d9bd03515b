import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { planSchema } from '../../scripts/docs/plan-schema.js';
import { DYNAMIC_COMPILERS } from '../../src/plan/dynamic/index.js';
import { COMPILERS } from '../../src/plan/widgets/index.js';
import { packagePath } from '../../src/util/package.js';

const committed = readFileSync(packagePath('schemas/plan.schema.json'), 'utf8');
const schema = JSON.parse(committed);

it('the committed schema follows from the types; run npm run docs', () => {
  expect(committed).toBe(planSchema());
});

it('every key has hover text', () => {
  const objects = [schema, ...Object.values(schema.definitions)];
  const keys = objects.flatMap(({ properties = {} }) => Object.entries(properties));
  const textOf = ({ description, $ref }) =>
    description ?? schema.definitions[$ref?.split('/').pop()]?.description;
  expect(keys.filter(([, key]) => !textOf(key)).map(([name]) => name)).toEqual([]);
});

it('every key of a widget is taken by some type', () => {
  const common = ['title', 'type', 'form', 'description', 'links', 'key', 'id', 'ignore', 'raw'];
  const taken = [
    ...common,
    ...[COMPILERS, DYNAMIC_COMPILERS].flatMap(Object.values).flatMap(({ keys }) => keys),
  ];
  const keys = Object.keys(schema.definitions.widget.properties);
  expect(keys.filter((key) => !taken.includes(key))).toEqual([]);
});
