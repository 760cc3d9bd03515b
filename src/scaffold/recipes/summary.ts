import { declarationsIn } from '../../plan/reuse/parameters.js';
import type { Origin } from '../../plan/reuse/tree.js';
import { isObject, own } from '../../util/json.js';
import type { RecipeFile } from './catalog.js';

export interface RecipeSummary {
  name: string;
  description: string;
  /** What `use` takes. */
  use: string;
  /** Whether scaffold picks it by itself. */
  scaffolds: boolean;
  params: ParameterSummary[];
  /** The recipe's YAML, if it was asked for by name. */
  text?: string;
}

interface ParameterSummary {
  name: string;
  required: boolean;
  default?: unknown;
  description?: string;
}

export function summaryOf({ name, use, recipe, document }: RecipeFile): RecipeSummary {
  const origin: Origin = { document, pointer: '/params', uses: [] };
  const params = declarationsIn(recipe.params, origin).map((declaration) => {
    const written = isObject(recipe.params) ? own(recipe.params, declaration.name) : undefined;
    const description = isObject(written) ? written.description : undefined;
    return {
      name: declaration.name,
      required: !declaration.fallback,
      default: declaration.fallback?.value,
      description: typeof description === 'string' ? description : undefined,
    };
  });
  const { description = '', scaffold } = recipe;
  return { name, description, use, scaffolds: scaffold !== undefined, params };
}
