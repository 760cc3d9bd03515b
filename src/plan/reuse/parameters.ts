import { isObject } from '../../util/json.js';
import { listOf, named } from '../../util/words.js';
import { interpolate, originOf, type Parameters } from './interpolate.js';
import { refusal, textOf, type Node, type Origin } from './tree.js';
import { PARAMETER_TYPES, type Parameter } from './value.js';

export interface Declaration {
  name: string;
  type?: string;
  /** Absent for a parameter that must be given. */
  fallback?: { value: unknown; origin: Origin };
  origin: Origin;
}

const LONG_FORM = ['type', 'default', 'description'];

/** Reads `params`: a list of names, or a map from each name to its default, to nothing, or to its long form. */
export function declarationsIn(params: unknown, origin: Origin): Declaration[] {
  if (Array.isArray(params))
    return params.map((name, index) => ({ name: String(name), origin: originOf(origin, index) }));
  if (!isObject(params ?? {}))
    throw refusal(
      origin,
      '"params" must be a map from name to default.',
      'Write params: { env: prod }.',
    );
  return Object.entries(params ?? {}).map(([name, written]: [string, unknown]) => {
    const at = originOf(origin, name);
    const keys = isObject(written) ? Object.keys(written) : [];
    const long =
      isObject(written) && keys.length > 0 && keys.every((key) => LONG_FORM.includes(key))
        ? written
        : undefined;
    const value = long ? long.default : written;
    const declared = long?.type ?? (typeof value === 'number' ? 'number' : undefined);
    const type = named(declared, PARAMETER_TYPES);
    if (declared !== undefined && type === undefined) {
      throw refusal(
        originOf(at, 'type'),
        'This is not a type of parameter.',
        `Use ${listOf(PARAMETER_TYPES)}. A map with a key "type" goes under default.`,
      );
    }
    return {
      name,
      type,
      origin: at,
      fallback:
        value === null || value === undefined
          ? undefined
          : { value, origin: long ? originOf(at, 'default') : at },
    };
  });
}

/** A default may use the parameters before it. `missing` deals with one that has no value. */
export function bindParameters(
  declarations: Declaration[],
  given: (declaration: Declaration) => Node | undefined,
  missing: (declaration: Declaration) => Node,
  others: Parameters = new Map(),
): Parameters {
  const parameters = new Map<string, Parameter>(others);
  for (const declaration of declarations) {
    const { name, type, fallback } = declaration;
    const node =
      given(declaration) ??
      (fallback
        ? interpolate(fallback.value, fallback.origin, parameters, type)
        : missing(declaration));
    parameters.set(name, { type, node: typed(node, declaration) });
  }
  return parameters;
}

function objective(node: Node, name: string): Node {
  const value = Number(textOf(node));
  if (value > 0 && value < 100) return { ...node, value };
  throw refusal(
    node.origin,
    `"${name}" takes a percentage above 0 and below 100.`,
    'Write one such as 99.9. A target of 100 leaves no error budget.',
  );
}

function typed(node: Node, { name, type }: Declaration): Node {
  if (type === 'objective') return objective(node, name);
  const text = textOf(node);
  if (type === 'string' && text !== undefined) return { ...node, value: text };
  if (type !== 'number' || typeof node.value === 'number') return node;
  if (text?.trim() && Number.isFinite(Number(text))) return { ...node, value: Number(text) };
  throw refusal(
    node.origin,
    `"${name}" takes a number${text === undefined ? '' : `, not "${text}"`}.`,
    'For any text, declare it with type: string.',
  );
}
