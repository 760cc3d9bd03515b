import type { Schema } from '../../src/source/documents/schema.js';

interface SpecNode extends Omit<Schema, 'properties' | 'items'> {
  properties?: Record<string, SpecNode>;
  items?: SpecNode;
  allOf?: SpecNode[];
  oneOf?: SpecNode[];
}

export interface OpenApi {
  components: { schemas: Record<string, SpecNode> };
}

export type Model = Record<string, Schema>;

/** The keywords that state facts. Prose and examples are never copied. */
const FACTS = [
  'type',
  'enum',
  'required',
  'pattern',
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minimum',
  'maximum',
] as const;

const MATCHES_ANYTHING = '^[\\s\\S]*$';

export const reference = (name: string): Schema => ({ $ref: `#/definitions/${name}` });

/** Every type that `rootName` reaches, as closed JSON Schema definitions sorted by name. */
export function extractModel(spec: OpenApi, rootName: string): Model {
  const reached = new Set([rootName]);

  function convert(node: SpecNode): Schema {
    const target = node.$ref ?? node.allOf?.find((part) => part.$ref)?.$ref;
    if (target) {
      const name = target.slice(target.lastIndexOf('/') + 1);
      reached.add(name);
      return reference(typeName(name));
    }
    const facts = FACTS.filter((key) => node[key] !== undefined && !statesNothing(key, node[key]));
    const schema: Schema = Object.fromEntries(facts.map((key) => [key, node[key]]));
    if (node.items) schema.items = convert(node.items);
    if (node.type === 'object') {
      const properties = Object.entries(node.properties ?? {});
      schema.properties = Object.fromEntries(
        properties.map(([key, child]) => [key, convert(child)]),
      );
      schema.additionalProperties = false;
      const exclusions = oneOfGroups(node).flatMap(excludeEachOther);
      if (exclusions.length > 0) schema.dependencies = Object.fromEntries(exclusions);
    }
    return schema;
  }

  const model = new Map<string, Schema>();
  for (const name of reached) {
    const node = spec.components.schemas[name];
    if (!node) throw new Error(`The OpenAPI file has no schema named ${name}.`);
    if (model.has(typeName(name)))
      throw new Error(`Two schemas would both be named ${typeName(name)}.`);
    model.set(typeName(name), convert(node));
  }
  return Object.fromEntries([...model].sort(([a], [b]) => (a < b ? -1 : 1)));
}

function statesNothing(key: string, value: unknown): boolean {
  return value === MATCHES_ANYTHING || ((key === 'minLength' || key === 'minItems') && value === 0);
}

function oneOfGroups(node: SpecNode): string[][] {
  return [node, ...(node.allOf ?? [])].flatMap(({ oneOf }) =>
    oneOf ? [oneOf.flatMap((arm) => arm.required ?? [])] : [],
  );
}

/** "At most one of these", written so that a clash is one error that names both keys. */
function excludeEachOther(arms: string[]): [string, Schema][] {
  const later = (index: number): Record<string, Schema> =>
    Object.fromEntries(arms.slice(index + 1).map((arm) => [arm, { not: {} }]));
  return arms.slice(0, -1).map((arm, index) => [arm, { properties: later(index) }]);
}

/** `widgets.Gauge` becomes `WidgetsGauge`. */
function typeName(specName: string): string {
  return specName
    .split('.')
    .map((part) => part.charAt(0).toUpperCase() + part.slice(1))
    .join('');
}
