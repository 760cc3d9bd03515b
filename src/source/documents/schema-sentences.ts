import type { ErrorObject } from 'ajv';
import type { Problem } from '../findings/finding.js';
import { childPointer, segmentsOf, valueAt, type Pointer } from '../../util/pointer.js';
import { typesOf, type PackageSchema } from './schema.js';
import { didYouMean, listOf, plural } from '../../util/words.js';

export type Sentence = Omit<Problem, 'rule' | 'level'>;

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'an object',
  null: 'empty',
};

/** What each pattern in our schemas asks for, in words. */
const PATTERN_MEANINGS: Record<string, string> = {
  '^percent$': 'true, false or percent',
  '^auto$': 'a width in pixels, auto, or a format',
  '^\\d+(\\.\\d+)?s$': 'a number of seconds, such as "900s"',
  '^-?[0-9]+$': 'a whole number',
  '^[a-z0-9]+(?:[-_]+[a-z0-9]+)*$': 'lower-case letters and digits, joined by - or _',
  '^[A-Za-z0-9_-]{21}$': 'exactly 21 letters, digits, - or _',
  '^(\\d+[wdhms])+$': 'a duration such as 90m, 48h or 7d',
};

interface Params {
  additionalProperty?: string;
  missingProperty?: string;
  pattern?: string;
  limit?: number;
}

/** One error for each place: a value of the wrong type would otherwise also fail its enum or pattern. */
export function distinctErrors(errors: ErrorObject[]): ErrorObject[] {
  const seen = new Set<string>();
  return errors.filter(({ instancePath, params }) => {
    const { additionalProperty, missingProperty } = params as Params;
    const place = childPointer(instancePath, additionalProperty ?? missingProperty ?? '');
    return !seen.has(place) && seen.add(place);
  });
}

/** Says one validator error in plain words. `rootName` is what the document is called, such as "The plan". */
export function explainSchemaError(
  error: ErrorObject,
  schema: PackageSchema,
  root: unknown,
  rootName: string,
): Sentence {
  const pointer = error.instancePath;
  const {
    additionalProperty = '',
    missingProperty,
    pattern = '',
    limit = 0,
  } = error.params as Params;
  const node = schema.at(pointer);
  const value = valueAt(root, pointer);
  const subject = subjectOf(pointer, rootName);
  const say = (message: string, help?: string): Sentence => ({ pointer, message, help });
  const size = sizeOf(value);

  switch (error.keyword) {
    case 'additionalProperties': {
      const known = Object.keys(node?.properties ?? {});
      const choices =
        known.length > 0
          ? `The keys here are ${listOf(known, 'and')}.`
          : 'This object must be empty.';
      return {
        pointer: childPointer(pointer, additionalProperty),
        target: 'key',
        message: `Unknown key "${additionalProperty}".`,
        help: didYouMean(additionalProperty, known) ?? choices,
      };
    }
    case 'required':
      return say(`${subject} needs "${missingProperty}".`, `Add the key "${missingProperty}".`);
    case 'type':
      return say(
        `${subject} must be ${listOf(typesOf(node).map((type) => TYPE_NAMES[type] ?? type))}, not ${describe(value)}.`,
      );
    case 'enum': {
      const allowed = (node?.enum ?? []).map(String);
      return say(
        `${subject} cannot be ${describe(value)}.`,
        didYouMean(String(value), allowed, 0.25) ?? `Use ${listOf(allowed)}.`,
      );
    }
    case 'not': {
      const rival = /dependencies\/([^/]+)\//.exec(error.schemaPath)?.[1];
      return {
        ...say(`${subject} cannot stand beside "${rival}".`, 'Keep one of the two.'),
        target: 'key',
      };
    }
    case 'pattern':
      return say(
        `${subject} must be ${PATTERN_MEANINGS[pattern] ?? `text that matches ${pattern}`}, not ${describe(value)}.`,
      );
    case 'minLength':
    case 'maxLength':
    case 'minItems':
    case 'maxItems': {
      if (size === 0) return say(`${subject} cannot be empty.`);
      const isExact = node?.minLength !== undefined && node.minLength === node.maxLength;
      const inexactBound = error.keyword.startsWith('min') ? 'at least' : 'at most';
      const bound = isExact ? 'exactly' : inexactBound;
      const noun = error.keyword.endsWith('Length') ? 'character' : 'item';
      return say(`${subject} must have ${bound} ${plural(limit, noun)}, not ${size}.`);
    }
    case 'minimum':
    case 'maximum':
      return say(
        `${subject} must be ${error.keyword === 'minimum' ? 'at least' : 'at most'} ${limit}, not ${describe(value)}.`,
      );
    default:
      return say(`${subject} breaks the schema's "${error.keyword}" rule.`);
  }
}

function subjectOf(pointer: Pointer, rootName: string): string {
  const [last, parent] = segmentsOf(pointer).reverse();
  if (last === undefined) return rootName;
  return /^\d+$/.test(last) && parent ? `This entry of "${parent}"` : `"${last}"`;
}

function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
  }
  if (value === null || value === undefined) return 'empty';
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

function sizeOf(value: unknown): number {
  if (typeof value === 'string') return [...value].length;
  return Array.isArray(value) ? value.length : 0;
}
