import type { Argument, Call, Expression } from './ast.js';
import { SIGNATURE_TABLE } from './signature-table.js';

export interface ParameterSpec {
  names: string[];
  type: string;
  optional: boolean;
  variadic: boolean;
  literal: boolean;
}

export type Category = keyof typeof SIGNATURE_TABLE;

export interface Signature {
  name: string;
  aliases: string[];
  category: Category;
  parameters: ParameterSpec[];
  returns: string;
  syntax: string;
  description: string;
}

function readSignature(category: Category, written: string, description: string): Signature {
  const [, names = '', list = '', returns = ''] = /^(.+)\((.*)\): (.+)$/.exec(written) ?? [];
  const [name = '', ...aliases] = names.split('/');
  const parameters = (list ? list.split(', ') : []).map((parameter): ParameterSpec => {
    const [, dots, label = '', mark, literal, type = ''] =
      /^(\.{3})?([\w/]+)(\?)?: (literal )?(.+)$/.exec(parameter) ?? [];
    return {
      names: label.split('/'),
      type,
      optional: Boolean(mark ?? dots),
      variadic: Boolean(dots),
      literal: Boolean(literal),
    };
  });
  return {
    name,
    aliases,
    category,
    parameters,
    returns,
    syntax: written.replace(/\/\w+/g, ''),
    description,
  };
}

export const SIGNATURES: Signature[] = Object.entries(SIGNATURE_TABLE).flatMap(
  ([category, entries]) =>
    Object.entries(entries).map(([written, description]) =>
      readSignature(category as Category, written, description),
    ),
);

const BY_NAME = new Map<string, Signature[]>();
for (const signature of SIGNATURES) {
  for (const name of [signature.name, ...signature.aliases]) {
    BY_NAME.set(name.toLowerCase(), [...(BY_NAME.get(name.toLowerCase()) ?? []), signature]);
  }
}

/** Whatever the letter case. `min`, `max` and `sum` aggregate when they may, and have one argument. */
export function signatureOf({ name, args }: Call, mayAggregate: boolean): Signature | undefined {
  const [first, aggregation] = BY_NAME.get(name.text.toLowerCase()) ?? [];
  return aggregation && mayAggregate && args.length === 1 ? aggregation : first;
}

export const isAggregation = (node: Expression): node is Call =>
  node.kind === 'call' && signatureOf(node, true)?.category === 'aggregation';

export interface Bound {
  /** In the order of the parameters; a variadic one takes all the places from its own. */
  values: (Expression | undefined)[];
  /** Arguments that no parameter takes. */
  strays: Argument[];
}

export function bindArguments({ args }: Call, { parameters }: Signature): Bound {
  const bound: Bound = {
    values: parameters.filter(({ variadic }) => !variadic).map(() => undefined),
    strays: [],
  };
  const isVariadic = parameters.at(-1)?.variadic;
  for (const [position, argument] of args.entries()) {
    const { name, value } = argument;
    const index = name ? parameters.findIndex(({ names }) => names.includes(name.text)) : position;
    if (index < 0 || bound.values[index] || (index >= parameters.length && !isVariadic)) {
      bound.strays.push(argument);
    } else bound.values[index] = value;
  }
  return bound;
}

export const parameterAt = ({ parameters }: Signature, index: number): ParameterSpec | undefined =>
  parameters[Math.min(index, parameters.length - 1)];
