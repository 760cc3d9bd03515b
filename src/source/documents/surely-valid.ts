import { isObject } from '../../util/json.js';
import type { Schema } from './json-schema.js';

type Test = (value: unknown) => boolean;

interface ResolvableSchema {
  root: Schema;
  resolve(schema: Schema | undefined): Schema | undefined;
}

const UNDERSTOOD = new Set(
  `$schema $comment title definitions type enum properties additionalProperties required dependencies items pattern
  minLength maxLength minItems maxItems minimum maximum`.split(/\s+/),
);

/**
 * A quick yes for a value that meets a schema. The validator is large and slow to warm up, so it is left to judge and
 * explain the rest; whatever this does not understand is a no.
 */
export function surelyValidUnder(owner: ResolvableSchema): Test {
  const tests = new Map<Schema | undefined, Test>();
  function testOf(written: Schema | undefined): Test {
    const schema = owner.resolve(written);
    const test = tests.get(schema) ?? (schema ? compile(schema, testOf) : () => false);
    tests.set(schema, test);
    return test;
  }
  return testOf(owner.root);
}

function compile(schema: Schema, testOf: (schema: Schema | undefined) => Test): Test {
  const { minimum = -Infinity, maximum = Infinity, minItems = 0, maxItems = Infinity } = schema;
  const isUnderstood =
    Object.keys(schema).every((key) => UNDERSTOOD.has(key)) &&
    (!schema.enum || schema.type === 'string');
  switch (isUnderstood && schema.type) {
    case 'boolean':
      return (value) => typeof value === 'boolean';
    case 'integer':
    case 'number': {
      const isOfType = schema.type === 'integer' ? Number.isInteger : Number.isFinite;
      return (value) => isOfType(value) && Number(value) >= minimum && Number(value) <= maximum;
    }
    case 'string':
      return stringTest(schema);
    case 'array': {
      let item: Test | undefined;
      return (value) =>
        Array.isArray(value) &&
        value.length >= minItems &&
        value.length <= maxItems &&
        value.every((item ??= testOf(schema.items)));
    }
    case 'object':
      return objectTest(schema, testOf);
    default:
      return () => false;
  }
}

function stringTest({
  enum: names,
  pattern = '',
  minLength = 0,
  maxLength = Infinity,
}: Schema): Test {
  const allowed = names && new Set(names);
  const form = pattern ? new RegExp(pattern, 'u') : undefined;
  return (value) =>
    typeof value === 'string' &&
    value.length <= maxLength &&
    // A character may take two units.
    (value.length >= minLength * 2 || [...value].length >= minLength) &&
    (allowed?.has(value) ?? true) &&
    (form?.test(value) ?? true);
}

function objectTest(
  { properties = {}, required = [], dependencies = {} }: Schema,
  testOf: (schema: Schema) => Test,
): Test {
  const members = new Map<string, { schema: Schema; rivals?: Set<string>; test?: Test }>();
  for (const [key, schema] of Object.entries(properties)) {
    const rivals = dependencies[key]?.properties;
    members.set(key, { schema, rivals: rivals && new Set(Object.keys(rivals)), test: undefined });
  }
  return (value) => {
    if (!isObject(value)) return false;
    for (const key in value) {
      const member = members.get(key);
      if (!member || !(member.test ??= testOf(member.schema))(value[key])) return false;
      if (member.rivals && hasAny(value, member.rivals)) return false;
    }
    for (const key of required) if (!Object.hasOwn(value, key)) return false;
    return true;
  };
}

function hasAny(value: object, keys: Set<string>): boolean {
  for (const key in value) if (keys.has(key)) return true;
  return false;
}
