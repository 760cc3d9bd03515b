import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import type { Document } from '../../source/documents/document.js';
import { CxError, FindingsError } from '../../source/findings/errors.js';
import { readTextFile } from '../../source/files/files.js';
import { isObject, own } from '../../util/json.js';
import type { TextFile } from '../../source/files/text-file.js';
import { didYouMean, listOf, named } from '../../util/words.js';
import { parseYamlDocuments } from '../../source/documents/yaml-document.js';
import type { Budget } from './budget.js';
import { interpolate, originOf, type Parameters } from './interpolate.js';
import { bindParameters, declarationsIn } from './parameters.js';
import { itemsOf, memberOf, RECIPES, refusal, textOf, type Node, type Origin } from './tree.js';

const MAX_USES = 1000;
const RECIPE_KEYS = [
  '$schema',
  'version',
  'name',
  'description',
  'params',
  'scaffold',
  'sections',
  'widgets',
  'rows',
  'collapsed',
];

export const recipeNames = (): string[] =>
  readdirSync(RECIPES)
    .filter((file) => file.endsWith('.yaml'))
    .map((file) => basename(file, '.yaml'))
    .sort();

const shipped = new Map<string, Document>();
/** By the file that uses them, so that a recipe is parsed once however often it is used, and again when that file is. */
const usersOwn = new WeakMap<TextFile, Map<string, Document>>();

/** Expands the sections of one plan, following each `use`. */
export class SectionExpander {
  private count = 0;

  constructor(private readonly budget: Budget) {}

  expand(sections: unknown, origin: Origin, parameters: Parameters): Node {
    if (!Array.isArray(sections))
      return this.budget.spendOn(interpolate(sections, origin, parameters));
    const nodes = sections.flatMap((section: unknown, index) => {
      const at = originOf(origin, index);
      return isObject(section) && 'use' in section
        ? this.use(section, at, parameters)
        : [this.budget.spendOn(interpolate(section, at, parameters))];
    });
    return { origin, value: nodes };
  }

  private use(
    { use, with: given = {}, ...others }: Record<string, unknown>,
    origin: Origin,
    parameters: Parameters,
  ): Node[] {
    const useAt = originOf(origin, 'use');
    if (++this.count > MAX_USES)
      throw refusal(useAt, `The plan has more than the limit of ${MAX_USES} uses of recipes.`);
    const document = recipeAt(textOf(interpolate(use, useAt, parameters)) ?? '', useAt);
    const root: Origin = { document, pointer: '', uses: [...origin.uses, useAt] };
    const recipe = isObject(document.value) ? document.value : {};
    const stray = Object.keys(recipe).find((key) => !RECIPE_KEYS.includes(key));
    if (stray)
      throw refusal(
        originOf(root, stray),
        `A recipe has no "${stray}".`,
        didYouMean(stray, RECIPE_KEYS) ?? 'It has params and sections.',
        'key',
      );

    const inner = argumentsFor(recipe.params, root, given ?? {}, origin, parameters);
    const { $schema, version, params, scaffold, sections, ...lone } = recipe;
    const expanded =
      sections === undefined
        ? [this.budget.spendOn(interpolate(lone, root, inner))]
        : itemsOf(this.expand(sections, originOf(root, 'sections'), inner));
    if (sections === undefined && !lone.widgets && !lone.rows)
      throw refusal(useAt, 'This recipe has no sections.', 'Give it sections, or widgets.');

    const changes = this.budget.spendOn(interpolate(others, origin, parameters)).value as Map<
      string,
      Node
    >;
    const clash = ['widgets', 'rows'].find((key) => changes.has(key));
    if (clash)
      throw refusal(
        originOf(origin, clash),
        `"${clash}" cannot stand beside "use".`,
        'Give them a section of their own.',
        'key',
      );
    // Recipes that others are made of share sections, such as Health. A name given here gathers them all.
    return merged(
      expanded.map((section) =>
        section.value instanceof Map
          ? { ...section, value: new Map([...section.value, ...changes]) }
          : section,
      ),
    );
  }
}

function merged(sections: Node[]): Node[] {
  const result: Node[] = [];
  for (const section of sections) {
    const [name, widgets] = [memberOf(section, 'name')?.value, memberOf(section, 'widgets')];
    const first =
      name && widgets
        ? result.find(
            (other) => memberOf(other, 'name')?.value === name && memberOf(other, 'widgets'),
          )
        : undefined;
    if (!widgets || !(first?.value instanceof Map)) result.push(section);
    else
      first.value.set('widgets', {
        ...widgets,
        value: [...itemsOf(first.value.get('widgets')), ...itemsOf(widgets)],
      });
  }
  return result;
}

function argumentsFor(
  params: unknown,
  recipe: Origin,
  given: unknown,
  use: Origin,
  parameters: Parameters,
): Parameters {
  const withAt = originOf(use, 'with');
  if (!isObject(given)) throw refusal(withAt, '"with" must be a map from parameter to value.');
  const declarations = declarationsIn(params, originOf(recipe, 'params'));
  const names = declarations.map(({ name }) => name);
  const stray = Object.keys(given).find((key) => !names.includes(key));
  if (stray) {
    const help =
      didYouMean(stray, names) ??
      (names.length > 0 ? `It takes ${listOf(names, 'and')}.` : 'It declares no params.');
    throw refusal(originOf(withAt, stray), `This recipe has no parameter "${stray}".`, help, 'key');
  }
  return bindParameters(
    declarations,
    ({ name, type }) =>
      (own(given, name) ?? null) === null
        ? undefined
        : interpolate(given[name], originOf(withAt, name), parameters, type),
    ({ name }) => {
      throw refusal(
        originOf(use, 'use'),
        `This recipe needs "${name}".`,
        `Add with: { ${name}: ... }.`,
      );
    },
  );
}

/** A name is one of ours. A path starts from the file that has the `use`. */
function recipeAt(written: string, use: Origin): Document {
  const isPath = /[\\/.]/.test(written);
  const name = (isPath ? undefined : named(written, recipeNames())) ?? written;
  if (!isPath && !recipeNames().includes(name)) {
    const help =
      didYouMean(name, recipeNames()) ??
      `Use a path such as ./${name}.yaml, or one of ${recipeNames().join(', ')}.`;
    throw refusal(use, `There is no recipe "${name}".`, help);
  }
  const ownFile = isAbsolute(name) ? name : join(dirname(use.document.file.name), name);
  const path = isPath ? ownFile : join(RECIPES, `${name}.yaml`);
  const trail = [...use.uses, use].map(({ document }) => document.file.name);
  const real = (file: string): string => (existsSync(file) ? realpathSync(file) : file);
  if (trail.map(real).includes(real(path)))
    throw refusal(
      use,
      `These files use each other: ${[...trail, path].join(' → ')}.`,
      'Remove one of the uses.',
    );
  const known = isPath ? (usersOwn.get(use.document.file) ?? new Map<string, Document>()) : shipped;
  if (isPath) usersOwn.set(use.document.file, known);
  const read = (isPath ? use.document.file.readNamed : undefined) ?? readTextFile;
  try {
    const document = known.get(path) ?? parseYamlDocuments(read(path))[0];
    if (!document) throw refusal(use, `The recipe ${path} is empty.`);
    known.set(path, document);
    return document;
  } catch (error) {
    throw error instanceof CxError && !(error instanceof FindingsError)
      ? refusal(use, error.message, error.help)
      : error;
  }
}
