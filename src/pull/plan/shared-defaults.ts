import { isDeepStrictEqual } from 'node:util';
import { asObject, at, isObject, type Json, type JsonObject } from '../../util/json.js';
import { defaultsFor } from '../../plan/defaults.js';
import { DISPLAY_KEYS, withDisplayKeys } from '../../plan/display-keys.js';
import { finish, withPatch } from '../../plan/draft.js';
import type { DefaultsKind, Part, Plan, PlanWidget } from '../../plan/format.js';
import type { Guess } from './guess.js';
import { changesIn, isEmpty, joined, patchBetween } from './patch.js';
import { replaceKeys } from './refine.js';
import { remainderOf, tryPlan } from './trial.js';

/** Arcs stay keys, because they also decide which spelling a gauge emits. */
const SHAREABLE: string[] = DISPLAY_KEYS.filter((key) => !key.endsWith('Arc'));

/** The changes that, stated once for a type of widget, save more `raw` or display keys than they cause. */
export function sharedDefaults(plan: Plan, guesses: Guess[], built: JsonObject): Plan['defaults'] {
  const bare = builtWithoutDisplayKeys(plan, guesses) ?? built;
  const kinds = new Set(guesses.flatMap(({ kind }) => kind ?? []));
  const entries = [...kinds]
    .map((kind) => [kind, defaultsOf(kind, guesses, built, bare)] as const)
    .filter(([, patch]) => !isEmpty(patch));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

/** Takes out each removal that only undid a key which has since been dropped. */
export function dropNeedlessDefaults(plan: Plan, built: JsonObject): void {
  const { defaults = {} } = plan;
  for (const [kind, patch] of Object.entries(defaults)) {
    for (const key of Object.keys(patch).filter((each) => patch[each] === null)) {
      delete patch[key];
      if (!isDeepStrictEqual(tryPlan(plan).built, built)) patch[key] = null;
    }
    if (isEmpty(patch)) delete defaults[kind as DefaultsKind];
  }
  if (isEmpty(defaults)) delete plan.defaults;
}

function withoutDisplayKeys(node: Part): Part {
  const isShareable = ([key, value]: [string, unknown]): boolean =>
    SHAREABLE.includes(key) || (key === 'legend' && value === true);
  return Object.fromEntries(Object.entries(node).filter((entry) => !isShareable(entry)));
}

function builtWithoutDisplayKeys(plan: Plan, guesses: Guess[]): JsonObject | undefined {
  const members = guesses
    .filter(({ kind }) => kind)
    .map((guess) => ({ guess, keys: { ...guess.node } }));
  for (const { guess, keys } of members) replaceKeys(guess, withoutDisplayKeys(keys));
  const { built } = tryPlan(plan);
  for (const { guess, keys } of members) replaceKeys(guess, keys);
  return built;
}

interface Wish {
  change: JsonObject;
  count: number;
}

function defaultsOf(
  kind: DefaultsKind,
  guesses: Guess[],
  built: JsonObject,
  bare: JsonObject,
): JsonObject {
  const bodyOf = (part: JsonObject): JsonObject =>
    asObject(kind === 'query' ? part : at(part, 'definition', kind)) ?? {};
  const members = guesses.filter((guess) => guess.kind === kind);
  const bareMembers = members.map((guess) => ({ ...guess, node: withoutDisplayKeys(guess.node) }));

  function wishesOf(parts: Guess[], dashboard: JsonObject): Wish[] {
    const wishes = new Map<string, Wish>();
    for (const guess of parts) {
      const remainder = defaultsFor(guess.node, bodyOf(remainderOf(guess, dashboard)));
      for (const change of changesIn(remainder)) {
        const key = JSON.stringify(change);
        wishes.set(key, { change, count: (wishes.get(key)?.count ?? 0) + 1 });
      }
    }
    return [...wishes.values()].filter(({ change }) => !isOwnMatter(change));
  }

  const unchanged = (node: PlanWidget, target: JsonObject): JsonObject =>
    finish(withDisplayKeys<object>(bodyOf(target), kind, { node, pointer: '' })).json;

  function harmed(parts: Guess[], change: JsonObject): number {
    return parts.filter(({ node, target }) => {
      const usual = withPatch<object>(bodyOf(target), defaultsFor(node, change), '');
      const displayed = withDisplayKeys<object>(usual, kind, {
        node: node as PlanWidget,
        pointer: '',
      });
      return !isEmpty(patchBetween(unchanged(node, target), finish(displayed).json));
    }).length;
  }

  // What an export merely leaves out is no setting of a widget's own, even if only one widget lacks it.
  const forRaw = wishesOf(members, built).filter(
    ({ change, count }) => count > harmed(members, change) + (isRemoval(change) ? 0 : 1),
  );
  const forKeys = wishesOf(bareMembers, bare).filter(
    ({ change, count }) => count > 2 + harmed(bareMembers, change) && harmed(members, change) === 0,
  );
  return [...forRaw, ...forKeys].reduce<JsonObject>(
    (patch, { change }) => joined(patch, change),
    {},
  );
}

const isRemoval = (change: Json): boolean =>
  isObject(change) ? Object.values(change).some(isRemoval) : change === null;

/** Ids and queries stay with their widgets; the empty arm is only what `defaultsFor` leaves of a query's text. */
function isOwnMatter(change: JsonObject): boolean {
  const [arm] = Object.values(asObject(change.query) ?? {});
  return (
    'id' in change ||
    'queryDefinitions' in change ||
    (arm !== undefined && isEmpty(asObject(arm) ?? {}))
  );
}
