import { basename, extname, resolve } from 'node:path';
import { RECIPES } from '../../plan/reuse/tree.js';
import type { Document } from '../../source/documents/document.js';
import {
  distinctErrors,
  explainSchemaError,
  type Sentence,
} from '../../source/documents/schema-sentences.js';
import { PackageSchema } from '../../source/documents/schema.js';
import { parseYamlDocuments } from '../../source/documents/yaml-document.js';
import { filesUnder, readTextFile } from '../../source/files/files.js';
import { FindingsError } from '../../source/findings/errors.js';
import { toFinding } from '../../source/findings/finding.js';
import { isObject } from '../../util/json.js';
import { didYouMean } from '../../util/words.js';
import { faultsIn } from './faults.js';
import type { Recipe } from './format.js';

const recipeSchema = new PackageSchema('recipe');
const RECIPE_FILE = /(?<!\.test)\.ya?ml$/i;

export interface RecipeFile {
  name: string;
  /** What `use` takes: the name of one of ours, or the path of a team's own. */
  use: string;
  recipe: Recipe;
  document: Document;
}

/** Our recipes and those in a team's folders, by name. A team's recipe takes the place of ours of the same name. */
export function readRecipes(folders: string[] = []): RecipeFile[] {
  const ours = recipesIn(RECIPES).map((file) => ({ ...file, use: file.name }));
  const all = [...ours, ...folders.flatMap(recipesIn)];
  const byName = new Map(all.map((file) => [file.name, file]));
  const names = [...byName.keys()];
  for (const { recipe, document } of byName.values()) refuse(document, faultsIn(recipe, names));
  return [...byName.values()].map((file) => withInherited(file, byName, []));
}

function recipesIn(folder: string): RecipeFile[] {
  return filesUnder(folder, RECIPE_FILE).flatMap((path) => {
    const [document] = parseYamlDocuments(readTextFile(path));
    if (!document || !isRecipe(document.value)) return [];
    const errors = distinctErrors(recipeSchema.validate(document.value));
    refuse(
      document,
      errors.map((error) => explainSchemaError(error, recipeSchema, document.value, 'The recipe')),
    );
    return [
      { name: basename(path, extname(path)), use: resolve(path), recipe: document.value, document },
    ];
  });
}

/** The folder may hold plans too. */
function isRecipe(value: unknown): value is Recipe {
  if (!isObject(value)) return false;
  const isPlan = 'version' in value && 'name' in value && 'sections' in value;
  return (
    'scaffold' in value || (!isPlan && ['sections', 'widgets', 'rows'].some((key) => key in value))
  );
}

function withInherited(
  file: RecipeFile,
  byName: Map<string, RecipeFile>,
  trail: string[],
): RecipeFile {
  const { name, recipe, document } = file;
  const like = recipe.scaffold?.like;
  if (like === undefined) return file;
  const parent = byName.get(like);
  const pointer = '/scaffold/like';
  if (!parent)
    refuse(document, [
      { pointer, message: `There is no recipe "${like}".`, help: didYouMean(like, byName.keys()) },
    ]);
  if (trail.includes(name))
    refuse(document, [
      { pointer, message: `These recipes are like each other: ${[...trail, name].join(' → ')}.` },
    ]);
  const inherited = parent && withInherited(parent, byName, [...trail, name]).recipe.scaffold;
  const scaffold = {
    when: inherited?.when,
    ...recipe.scaffold,
    with: { ...inherited?.with, ...recipe.scaffold?.with },
  };
  return { ...file, recipe: { ...recipe, scaffold } };
}

function refuse(document: Document, sentences: Sentence[]): void {
  if (sentences.length === 0) return;
  const { file } = document;
  const findings = sentences.map((sentence) =>
    toFinding({ ...sentence, rule: 'file/format', level: 'error' }, (pointer, target) =>
      file.place(document.spanOf(pointer, target)),
    ),
  );
  throw new FindingsError(findings, [file]);
}
