import {
  createFormatter,
  createParser,
  createProgram,
  DEFAULT_CONFIG,
  IntersectionType,
  IntersectionTypeFormatter,
  SchemaGenerator,
  type Definition,
} from 'ts-json-schema-generator';
import { isObject } from '../../src/util/json.js';
import { packagePath } from '../../src/util/package.js';

// The generator's schema is right, but a union in it is an `anyOf`, whose errors name no one cause.
// So each union becomes one schema with several types, which the plan's reader can explain.

type Schema = Definition & { exclusive?: string };

const ANCHORS = {
  '^x-': { description: 'A place to keep YAML anchors; it has no effect on the dashboard.' },
};

/** These say nothing about their members, and would recurse. */
const ANY_JSON: Record<string, Schema> = { Json: {}, JsonObject: { type: 'object' } };

/** The generator lists the keys of `A & B` with B's first, and messages repeat that order. */
class IntersectionInWrittenOrder extends IntersectionTypeFormatter {
  override getDefinition(type: IntersectionType): Definition {
    return super.getDefinition(new IntersectionType(type.getTypes().toReversed()));
  }
}

function generate(root: string, path: string): Schema {
  const config = {
    ...DEFAULT_CONFIG,
    path: packagePath(path),
    tsconfig: packagePath('tsconfig.json'),
    skipTypeCheck: true,
    extraTags: ['exclusive', 'additionalProperties'],
  };
  const program = createProgram(config);
  const formatter = createFormatter(config, (formatters, members) => {
    formatters.addTypeFormatter(new IntersectionInWrittenOrder(members));
  });
  const parser = createParser(program, config);
  return new SchemaGenerator(program, parser, formatter, config).createSchema(root);
}

export const planSchema = (): string =>
  schemaOf('Plan', 'src/plan/format.ts', { patternProperties: ANCHORS });

export const recipeSchema = (): string => schemaOf('Recipe', 'src/scaffold/recipes/format.ts');

export const testSchema = (): string => schemaOf('Test', 'src/testing/format.ts');

/** The JSON Schema of the type `rootName` in a file. */
function schemaOf(rootName: string, path: string, extra: Schema = {}): string {
  const generated = generate(rootName, path);
  const types = { ...generated.definitions, ...ANY_JSON } as Record<string, Schema>;
  const definitions: Record<string, Schema> = {};

  const nameOf = (ref: string): string => decodeURIComponent(ref.replace('#/definitions/', ''));

  function inlined({ $ref, ...own }: Schema): Schema {
    return $ref ? { ...inlined(types[nameOf($ref)] ?? {}), ...own } : own;
  }

  /** A type named `PlanThing` stays a definition, `thing`. Any other is written where it is used. */
  function member(schema: Schema): Schema {
    const { $ref = '', ...own } = schema;
    const name = new RegExp(`^${rootName}(\\w+)$`).exec(nameOf($ref))?.[1];
    if (!name) return simplified(schema);
    const key = name.charAt(0).toLowerCase() + name.slice(1);
    definitions[key] ??= simplified({ $ref });
    return { $ref: `#/definitions/${key}`, ...own };
  }

  function simplified(written: Schema): Schema {
    const { anyOf, exclusive, const: only, ...schema } = inlined(written);
    if (anyOf) return { ...merged((anyOf as Schema[]).map(simplified)), ...schema };
    if (only !== undefined) schema.enum = [only];
    // A wrong value is then answered with the choices, whatever its type.
    if (schema.enum) delete schema.type;
    if (schema.additionalProperties === true) delete schema.additionalProperties;
    for (const key of ['items', 'additionalProperties'] as const) {
      const inner = schema[key];
      if (!isObject(inner)) continue;
      const converted = member(inner);
      schema[key] = Object.keys(converted).length > 0 ? converted : undefined;
    }
    if (schema.properties) {
      const entries = Object.entries(schema.properties as Record<string, Schema>);
      schema.properties = Object.fromEntries(entries.map(([key, each]) => [key, member(each)]));
    }
    if (exclusive)
      schema.dependencies = exclusions(exclusive, Object.keys(schema.properties ?? {}));
    // A long comment's line breaks are not part of its text.
    schema.description &&= schema.description.replaceAll('\n', ' ');
    return schema;
  }

  const root = simplified({ $ref: generated.$ref });
  const schema = {
    $schema: generated.$schema,
    $comment: `Generated from ${path} by \`npm run docs\`. Do not edit.`,
    ...root,
    ...extra,
    definitions,
  };
  return `${JSON.stringify(schema, null, 2)}\n`;
}

/** Each keyword applies to one type of value, so arms of different types can share a schema. */
function merged(arms: Schema[]): Schema {
  const typed = arms.map(({ enum: words, ...arm }): Schema => {
    // Unlike `enum`, a pattern lets values of the other types through.
    return words ? { ...arm, type: 'string', pattern: `^${wordsPattern(words)}$` } : arm;
  });
  const type = typed.flatMap((arm) => arm.type ?? []);
  if (new Set(type).size < type.length) {
    throw new Error(`A union in the plan has two arms of one type: ${JSON.stringify(arms)}`);
  }
  return { ...typed.reduce((all, arm) => ({ ...all, ...arm })), type };
}

function wordsPattern(words: unknown[]): string {
  if (!words.every((word) => typeof word === 'string' && /^\w+$/.test(word))) {
    throw new Error(`Beside another type, a union can list only words: ${JSON.stringify(words)}`);
  }
  return words.length === 1 ? String(words[0]) : `(${words.join('|')})`;
}

/** From `a b c; d e`. Each key forbids those after it in its group, so a clash is reported once. */
function exclusions(tag: string, keys: string[]): Record<string, Schema> {
  const groups = tag.split(';').map((group) => group.trim().split(/\s+/));
  const unknown = groups.flat().find((key) => !keys.includes(key));
  if (unknown) throw new Error(`@exclusive names "${unknown}", which is not a key of its type.`);
  const dependencies: Record<string, Schema> = {};
  for (const key of keys) {
    const own = groups.filter((group) => group.includes(key));
    const rivals = own.flatMap((group) => group.slice(group.indexOf(key) + 1));
    if (rivals.length === 0) continue;
    dependencies[key] = {
      properties: Object.fromEntries(rivals.map((each) => [each, { not: {} }])),
    };
  }
  return dependencies;
}
