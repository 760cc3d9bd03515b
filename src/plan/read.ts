import { cutOffHelp } from '../source/documents/document.js';
import { parseDuration } from '../util/duration.js';
import type { Problem } from '../source/findings/finding.js';
import { isObject, own, setOwn } from '../util/json.js';
import { MOST_PROBLEMS } from '../source/files/limits.js';
import { distinctErrors, explainSchemaError } from '../source/documents/schema-sentences.js';
import { PackageSchema, typesOf, type Schema } from '../source/documents/schema.js';
import { named } from '../util/words.js';
import type { Plan } from './format.js';
import { memberOf, nodeAt, plain, textOf, type Node } from './reuse/tree.js';
import { answerToWish } from './wishes.js';

const planSchema = new PackageSchema('plan');

/** YAML 1.1, which many tools still write, has the last four too. */
const BOOLEANS: Record<string, boolean> = {
  true: true,
  false: false,
  yes: true,
  no: false,
  on: true,
  off: false,
};

/** The plan in an expanded tree, or what keeps it from being one. Pointers lead into that tree. */
export function readPlan(root: Node): { plan?: Plan; problems: Problem[] } {
  respellDefaults(root);

  const value = tidy(root, planSchema.root);
  if (isObject(value) && typeof value.version === 'number' && value.version > 1) {
    const message = `This plan has format version ${value.version}, and this release reads version 1.`;
    return {
      problems: [
        {
          rule: 'plan/schema',
          level: 'error',
          pointer: '/version',
          message,
          help: 'Upgrade cx-dashboards.',
        },
      ],
    };
  }
  const problems = distinctErrors(planSchema.validate(value).slice(0, MOST_PROBLEMS)).map(
    (error): Problem => {
      const sentence = explainSchemaError(error, planSchema, value, 'The plan');
      const rule = error.keyword === 'additionalProperties' ? 'plan/unknown-key' : 'plan/schema';
      const help =
        quotingHelp(
          nodeAt(root, sentence.pointer).node,
          planSchema.at(sentence.pointer),
          error.keyword,
        ) ??
        answerToWish(error, sentence.pointer, value) ??
        sentence.help;
      return { rule, level: 'error', ...sentence, help };
    },
  );
  return problems.length > 0 ? { problems } : { plan: value as Plan, problems };
}

/** The keys of `defaults` are types of widget. They change in the tree, so that pointers still lead to their text. */
function respellDefaults(root: Node): void {
  const defaults = memberOf(root, 'defaults')?.value;
  if (!(defaults instanceof Map)) return;
  for (const [written, member] of [...defaults]) {
    const type = named(written, Object.keys(planSchema.at('/defaults')?.properties ?? {}));
    if (!type || defaults.has(type)) continue;
    defaults.set(type, member);
    defaults.delete(written);
  }
}

/** Text that YAML read as something else for lack of quotes. */
function quotingHelp(
  { value, origin }: Node,
  schema: Schema | undefined,
  keyword: string,
): string | undefined {
  if (keyword === 'additionalProperties') return cutOffHelp(origin.document, origin.pointer);
  if (keyword !== 'type' || !typesOf(schema).includes('string')) return undefined;
  if (value === null)
    return 'If the value starts with #, YAML reads it as a comment; put it in quotes.';
  return value instanceof Map
    ? 'YAML reads { as the start of an object; put the text in quotes.'
    : undefined;
}

/** Accepts what people plainly mean: `title: 404`, `type: line-chart`, `$<name>`, and a key with nothing after it. */
function tidy(node: Node, schema: Schema | undefined): unknown {
  const { value } = node;
  if (!schema || value === null) return plain(node);
  if (Array.isArray(value))
    return value.map((item) => tidy(item, planSchema.resolve(schema.items)));
  if (value instanceof Map) {
    const result = {};
    for (const [key, member] of value) {
      if (member.value === null && schema.properties && Object.hasOwn(schema.properties, key))
        continue;
      setOwn(result, key, tidy(member, planSchema.member(schema, key)));
    }
    return result;
  }
  const written = (): string => textOf(node) ?? '';
  if (schema.enum) return choice(written(), schema.enum) ?? value;
  const types = typesOf(schema);
  if (!types.includes('string')) return typeof value === 'string' ? fromText(value, types) : value;
  if (typeof value !== 'string' && types.includes(typeof value)) return value;
  // A pattern is for a named value or a time range. A capital M stays wrong, as it may mean months.
  const lower = written().replace(/[A-LN-Z]/g, (letter) => letter.toLowerCase());
  if (
    schema.pattern &&
    (lower === 'auto' || parseDuration(lower)) &&
    !new RegExp(schema.pattern).test(written())
  )
    return lower;
  // Both spellings have the same length, so positions inside a query hold.
  return written().replace(/\$<(\w+)>/g, '$${$1}');
}

function choice(written: string, choices: (string | number)[]): string | number | undefined {
  const names = choices.filter((each) => typeof each === 'string');
  const seconds = parseDuration(written.toLowerCase());
  return (
    named(written, names) ??
    choices.find(
      (each) => String(each) === written || (seconds && parseDuration(String(each)) === seconds),
    ) ??
    // A tool that reads YAML 1.1 writes `off` back as `false`.
    (own(BOOLEANS, written.toLowerCase()) === false ? named('off', names) : undefined)
  );
}

/** `--set` gives only text. */
function fromText(text: string, types: string[]): unknown {
  if (types.includes('boolean')) return own(BOOLEANS, text.toLowerCase()) ?? text;
  return (types.includes('number') || types.includes('integer')) && /^-?\d+(\.\d+)?$/.test(text)
    ? Number(text)
    : text;
}
