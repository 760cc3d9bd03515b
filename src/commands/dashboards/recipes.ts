import { Args } from '@oclif/core';
import { CxCommand } from '../../cli/command.js';
import type { Output } from '../../cli/output/output.js';
import { tableText } from '../../cli/output/table.js';
import { readRecipes, type RecipeFile } from '../../scaffold/recipes/catalog.js';
import { summaryOf } from '../../scaffold/recipes/summary.js';
import { UsageError } from '../../source/findings/errors.js';
import { didYouMean } from '../../util/words.js';
import { recipeFoldersFor } from '../../workspace/recipe-folders.js';

export default class Recipes extends CxCommand {
  static override summary = "List the recipes, ours and your team's, or show one.";
  static override examples = ['<%= config.bin %> dashboards recipes redis'];
  static override args = { name: Args.string({ description: "A recipe's name." }) };

  async execute(): Promise<Output> {
    const { args } = await this.start(Recipes);
    const recipes = readRecipes(recipeFoldersFor('.'));
    return args.name === undefined ? listOf(recipes) : shown(args.name, recipes);
  }
}

function listOf(recipes: RecipeFile[]): Output {
  const summaries = recipes.map(summaryOf).sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const rows = summaries.map(({ name, description }) => ({ name, description }));
  return {
    data: summaries,
    compactData: () => rows,
    text: (paint) => tableText(rows, { Name: 'name', Description: 'description' }, paint),
    hints: ['See one with: cx dashboards recipes NAME'],
  };
}

function shown(name: string, recipes: RecipeFile[]): Output {
  const found = recipes.find((recipe) => recipe.name === name);
  if (!found) {
    const names = recipes.map((recipe) => recipe.name);
    throw new UsageError(
      `There is no recipe "${name}".`,
      didYouMean(name, names) ?? 'List them with: cx dashboards recipes',
    );
  }
  const { text } = found.document.file;
  return { data: { ...summaryOf(found), text }, text: () => text.trimEnd() };
}
