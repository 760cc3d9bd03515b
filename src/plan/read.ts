import type { Problem } from '../source/finding.js';
import { isObject, setOwn } from '../source/json.js';
import { distinctErrors, explainSchemaError } from '../source/schema-sentences.js';
import { PackageSchema, typesOf, type Schema } from '../source/schema.js';
import { looseName } from '../source/words.js';
import type { Plan } from './format.js';
import { nodeAt, plain, textOf, type Node } from './reuse/tree.js';

const planSchema = new PackageSchema('plan');

/** The plan in an expanded tree, or what keeps it from being one. Pointers lead into that tree. */
export function readPlan(root: Node): { plan?: Plan; problems: Problem[] } {
  const value = tidy(root, planSchema.root);
  if (isObject(value) && typeof value.version === 'number' && value.version > 1) {
    const message = `This plan has format version ${value.version}, and this release reads version 1.`;
    return {
      problems: [{ rule: 'plan/schema', level: 'error', pointer: '/version', message, help: 'Upgrade cx-dashboards.' }],
    };
  }
  const problems = distinctErrors(planSchema.validate(value)).map((error): Problem => {
    const sentence = explainSchemaError(error, planSchema, value, 'The plan');
    const rule = error.keyword === 'additionalProperties' ? 'plan/unknown-key' : 'plan/schema';
    const help =
      quotingHelp(nodeAt(root, sentence.pointer).node, planSchema.at(sentence.pointer), error.keyword) ?? sentence.help;
    return { rule, level: 'error', ...sentence, help };
  });
  return problems.length > 0 ? { problems } : { plan: value as Plan, problems };
}

/** Text that YAML read as something else for lack of quotes. */
function quotingHelp({ value, origin }: Node, schema: Schema | undefined, keyword: string): string | undefined {
  if (keyword === 'additionalProperties') {
    const isCutOff = value === null && origin.document.written(origin.pointer)?.inFlow;
    return isCutOff ? 'Inside { }, a comma ends a value; put the text in quotes.' : undefined;
  }
  if (keyword !== 'type' || !typesOf(schema).includes('string')) return undefined;
  if (value === null) return 'If the value starts with #, YAML reads it as a comment; put it in quotes.';
  return value instanceof Map ? 'YAML reads { as the start of an object; put the text in quotes.' : undefined;
}

/** Accepts what people plainly mean: `title: 404`, `type: line-chart`, `$<name>`, and a key with nothing after it. */
function tidy(node: Node, schema: Schema | undefined): unknown {
  const { value } = node;
  if (!schema || value === null) return plain(node);
  if (Array.isArray(value)) return value.map((item) => tidy(item, planSchema.resolve(schema.items)));
  if (value instanceof Map) {
    const result = {};
    for (const [key, member] of value) {
      if (member.value === null && schema.properties && Object.hasOwn(schema.properties, key)) continue;
      setOwn(result, key, tidy(member, planSchema.member(schema, key)));
    }
    return result;
  }
  const written = (): string => textOf(node) ?? '';
  if (schema.enum) return schema.enum.find((name) => looseName(String(name)) === looseName(written())) ?? value;
  const types = typesOf(schema);
  if (!types.includes('string')) return typeof value === 'string' ? fromText(value, types) : value;
  if (typeof value !== 'string' && types.includes(typeof value)) return value;
  // Both spellings have the same length, so positions inside a query hold.
  return written().replace(/\$<(\w+)>/g, '$${$1}');
}

/** `--set` gives only text. */
function fromText(text: string, types: string[]): unknown {
  if (types.includes('boolean') && (text === 'true' || text === 'false')) return text === 'true';
  return (types.includes('number') || types.includes('integer')) && /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}
