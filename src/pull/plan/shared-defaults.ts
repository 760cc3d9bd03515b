import { asObject, at, type JsonObject } from '../../util/json.js';
import { defaultsFor } from '../../plan/defaults.js';
import { finish, withPatch } from '../../plan/draft.js';
import type { DefaultsKind, Plan } from '../../plan/format.js';
import type { Guess } from './guess.js';
import { changesIn, isEmpty, joined, patchBetween } from './patch.js';
import { remainderOf } from './trial.js';

/** The changes that, stated once for a type of widget, save more `raw` than they cause. */
export function sharedDefaults(guesses: Guess[], built: JsonObject): Plan['defaults'] {
  const kinds = new Set(guesses.flatMap(({ kind }) => kind ?? []));
  const entries = [...kinds]
    .map((kind) => [kind, defaultsOf(kind, guesses, built)] as const)
    .filter(([, patch]) => !isEmpty(patch));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function defaultsOf(kind: DefaultsKind, guesses: Guess[], built: JsonObject): JsonObject {
  const bodyOf = (part: JsonObject): JsonObject =>
    asObject(kind === 'query' ? part : at(part, 'definition', kind)) ?? {};
  const members = guesses.filter((guess) => guess.kind === kind);
  const wanted = new Map<string, { change: JsonObject; count: number }>();
  for (const guess of members) {
    for (const change of changesIn(defaultsFor(guess.node, bodyOf(remainderOf(guess, built))))) {
      const key = JSON.stringify(change);
      wanted.set(key, { change, count: (wanted.get(key)?.count ?? 0) + 1 });
    }
  }
  const effectOf = (change: JsonObject, { node, target }: Guess): JsonObject =>
    patchBetween(
      bodyOf(target),
      finish(withPatch<object>(bodyOf(target), defaultsFor(node, change), '')).json,
    );
  const saves = (change: JsonObject, count: number): boolean =>
    count > 1 + members.filter((guess) => !isEmpty(effectOf(change, guess))).length;
  return [...wanted.values()]
    .filter(({ change, count }) => count > 1 && !isOwnMatter(change) && saves(change, count))
    .reduce<JsonObject>((patch, { change }) => joined(patch, change), {});
}

/** Ids and queries stay with their widgets; the empty arm is only what `defaultsFor` leaves of a query's text. */
function isOwnMatter(change: JsonObject): boolean {
  const [arm] = Object.values(asObject(change.query) ?? {});
  return (
    'id' in change ||
    'queryDefinitions' in change ||
    (arm !== undefined && isEmpty(asObject(arm) ?? {}))
  );
}
