import type { Sentence } from '../../source/documents/schema-sentences.js';
import { isObject } from '../../util/json.js';
import { childPointer, type Pointer } from '../../util/pointer.js';
import { re2Fault } from '../../util/regex.js';
import { didYouMean } from '../../util/words.js';
import type { Recipe } from './format.js';

// Mistakes in a recipe's `scaffold` that its schema cannot see, and that would make it never apply.

export const PRIMARY = 'primary';

const PATTERN =
  /^\/scaffold\/(when|covers|spellings)\b|\/(metric|label|field|all|some|from|to|gives\/[^/]+)(\/\d+)?$/;
const RECIPE_NAME = /^\/scaffold\/replaces\//;
const GUARD = /\/(if|unless)(\/\d+)?$/;

export function parameterNames({ params }: Recipe): string[] {
  if (Array.isArray(params)) return params.filter((name) => typeof name === 'string');
  return isObject(params) ? Object.keys(params) : [];
}

export function faultsIn(recipe: Recipe, recipeNames: string[]): Sentence[] {
  const { scaffold } = recipe;
  if (!scaffold) return [];
  const parameters = parameterNames(recipe);
  const unknown = (kind: string, name: string, names: string[], pointer: Pointer): Sentence[] =>
    names.includes(name)
      ? []
      : [{ pointer, message: `There is no ${kind} "${name}".`, help: didYouMean(name, names) }];

  const inTexts = textsIn(scaffold, '/scaffold').flatMap(([pointer, text]): Sentence[] => {
    if (RECIPE_NAME.test(pointer)) return unknown('recipe', text, recipeNames, pointer);
    if (GUARD.test(pointer))
      return unknown(
        'parameter or recipe',
        text,
        [...parameters, ...recipeNames, PRIMARY],
        pointer,
      );
    const fault =
      PATTERN.test(pointer) && !pointer.endsWith('/seen/field') ? re2Fault(text) : undefined;
    return fault ? [{ pointer, message: `This is not a regex: ${fault}.` }] : [];
  });
  const inKeys = Object.keys(scaffold.with ?? {}).flatMap((name) =>
    unknown('parameter', name, parameters, childPointer('/scaffold/with', name)),
  );
  const needsSign = !scaffold.when && !scaffold.like;
  return [
    ...inTexts,
    ...inKeys,
    ...(needsSign ? [{ pointer: '/scaffold', message: '"scaffold" needs "when".' }] : []),
  ];
}

function textsIn(node: unknown, pointer: Pointer): [Pointer, string][] {
  if (typeof node === 'string') return [[pointer, node]];
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, child]) => textsIn(child, childPointer(pointer, key)));
}
