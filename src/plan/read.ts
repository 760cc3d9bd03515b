import type { Document } from '../source/document.js';
import type { Problem } from '../source/finding.js';
import { isObject, setOwn } from '../source/json.js';
import { childPointer, valueAt, type Pointer } from '../source/pointer.js';
import { distinctErrors, explainSchemaError } from '../source/schema-sentences.js';
import { PackageSchema, typesOf, type Schema } from '../source/schema.js';
import { looseName } from '../source/words.js';
import type { Plan } from './format.js';

const planSchema = new PackageSchema('plan');

/** The plan in a document, or what keeps it from being one. Pointers lead into the plan. */
export function readPlan(document: Document): { plan?: Plan; problems: Problem[] } {
  const value = tidy(document, document.value, planSchema.root, '');
  if (isObject(value) && typeof value.version === 'number' && value.version > 1) {
    const message = `This plan has format version ${value.version}, and this release reads version 1.`;
    return {
      problems: [{ rule: 'plan/schema', level: 'error', pointer: '/version', message, help: 'Upgrade cx-dashboards.' }],
    };
  }
  const problems = distinctErrors(planSchema.validate(value)).map((error): Problem => {
    const sentence = explainSchemaError(error, planSchema, value, 'The plan');
    const rule = error.keyword === 'additionalProperties' ? 'plan/unknown-key' : 'plan/schema';
    const help = quotingHelp(document, sentence.pointer, error.keyword) ?? sentence.help;
    return { rule, level: 'error', ...sentence, help };
  });
  return problems.length > 0 ? { problems } : { plan: value as Plan, problems };
}

/** Text that YAML read as something else for lack of quotes. */
function quotingHelp(document: Document, pointer: Pointer, keyword: string): string | undefined {
  const value = valueAt(document.value, pointer);
  if (keyword === 'additionalProperties') {
    const isCutOff = value === null && document.written(pointer)?.inFlow;
    return isCutOff ? 'Inside { }, a comma ends a value; put the text in quotes.' : undefined;
  }
  if (keyword !== 'type' || !typesOf(planSchema.at(pointer)).includes('string')) return undefined;
  if (value === null) return 'If the value starts with #, YAML reads it as a comment; put it in quotes.';
  return isObject(value) ? 'YAML reads { as the start of an object; put the text in quotes.' : undefined;
}

/** Accepts what people plainly mean: `title: 404`, `type: line-chart`, `$<name>`, and a key with nothing after it. */
function tidy(document: Document, value: unknown, schema: Schema | undefined, pointer: Pointer): unknown {
  if (!schema || value === null) return value;
  if (Array.isArray(value)) {
    return value.map((item, index) =>
      tidy(document, item, planSchema.resolve(schema.items), childPointer(pointer, index)),
    );
  }
  if (isObject(value)) {
    const result = {};
    for (const [key, child] of Object.entries(value)) {
      if (child === null && schema.properties && Object.hasOwn(schema.properties, key)) continue;
      setOwn(result, key, tidy(document, child, planSchema.member(schema, key), childPointer(pointer, key)));
    }
    return result;
  }
  const written = (): string => {
    const { start, end } = document.spanOf(pointer);
    return typeof value === 'string' ? value : document.file.text.slice(start, end);
  };
  if (schema.enum) return schema.enum.find((name) => looseName(String(name)) === looseName(written())) ?? value;
  const types = typesOf(schema);
  if (!types.includes('string') || (typeof value !== 'string' && types.includes(typeof value))) return value;
  // Both spellings have the same length, so positions inside a query hold.
  return written().replace(/\$<(\w+)>/g, '$${$1}');
}
