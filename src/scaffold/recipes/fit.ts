import type { Snapshot } from '../../telemetry/snapshot.js';
import type { JsonObject } from '../../util/json.js';
import type { Targets } from '../answers.js';
import { listed, matches, metricsMatching } from '../patterns.js';
import type { RecipeFile } from './catalog.js';
import { parameterNames, PRIMARY } from './faults.js';
import { fallbackOf, find, fitsOneOf, type Evidence } from './finders.js';
import type { Guard, RecipeScaffold, RecipeSign } from './format.js';

/** A recipe that suits the telemetry, with its parameters. */
export interface Fit {
  name: string;
  use: string;
  rules: RecipeScaffold;
  with: JsonObject;
  /** The parameters that the telemetry or the user gave, rather than a fallback. */
  found: Set<string>;
}

export interface Selection {
  /** The recipes to draw from. */
  chosen: Fit[];
  /** Those, and the ones that they replace. */
  fitting: Fit[];
  allows: (fit: Fit, guard: Guard) => boolean;
}

export function selectRecipes(
  recipes: RecipeFile[],
  snapshot: Snapshot,
  targets: Targets,
): Selection {
  const fitting = recipes.flatMap((file) => fitOf(file, snapshot, targets) ?? []);
  const replaced = new Set(fitting.flatMap(({ rules }) => rules.replaces ?? []));
  const standing = fitting.filter(({ name }) => !replaced.has(name));
  const hasPrimary = standing.some(({ rules }) => rules.primary);

  function allows(fit: Fit, guard: Guard): boolean {
    // A parameter hides a recipe of the same name.
    const holds = (name: string): boolean =>
      Object.hasOwn(fit.rules.with ?? {}, name)
        ? fit.found.has(name)
        : standing.some((each) => each.name === name) || (name === PRIMARY && hasPrimary);
    const hasOne = guard.anyOf?.some((each) => allows(fit, each)) ?? true;
    return hasOne && listed(guard.if).every(holds) && !listed(guard.unless).some(holds);
  }
  return { chosen: standing.filter((fit) => allows(fit, fit.rules)), fitting, allows };
}

/** With the first anchor that has all that the recipe requires. */
function fitOf(
  { name, use, recipe }: RecipeFile,
  snapshot: Snapshot,
  targets: Targets,
): Fit | undefined {
  const { scaffold: rules } = recipe;
  if (!rules) return undefined;
  for (const sign of (rules.when ?? []).flatMap((each) => signsFound(each, snapshot))) {
    const parameters = parametersFrom(rules, { ...sign, metrics: snapshot.metrics, targets });
    if (!parameters) continue;
    // Those that came with `like` may be more than this recipe has.
    const own = Object.entries(parameters.values).filter(([key]) =>
      parameterNames(recipe).includes(key),
    );
    return { name, use, rules, with: Object.fromEntries(own), found: parameters.found };
  }
  return undefined;
}

function signsFound(sign: RecipeSign, snapshot: Snapshot): Pick<Evidence, 'anchor' | 'rows'>[] {
  const {
    metric,
    except,
    exceptWith = [],
    types,
    active,
    rows,
  }: Exclude<RecipeSign, string> = typeof sign === 'string' ? { metric: sign } : sign;
  if (rows) return snapshot[rows] ? [{ rows: snapshot[rows] }] : [];
  return metricsMatching(metric, snapshot.metrics)
    .filter(
      ({ name, type, idle }) =>
        !matches(except, name) && (types?.includes(type) ?? true) && !(active && idle),
    )
    .filter((anchor) => !fitsOneOf(exceptWith, anchor))
    .map((anchor) => ({ anchor }));
}

function parametersFrom(
  rules: RecipeScaffold,
  evidence: Evidence,
): { values: JsonObject; found: Set<string> } | undefined {
  const values: JsonObject = {};
  const found = new Set<string>();
  for (const [name, finder] of Object.entries(rules.with ?? {})) {
    const result = find(finder, evidence, values);
    if (result === undefined && finder.required) return undefined;
    if (result !== undefined) found.add(name);
    const value = result ?? fallbackOf(finder, evidence);
    if (value !== undefined) values[name] = value;
  }
  return { values, found };
}
