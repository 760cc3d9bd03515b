import { at, type JsonObject } from '../../util/json.js';
import { segmentsOf } from '../../util/pointer.js';
import { DISPLAY_KEYS } from '../../plan/display-keys.js';
import type { Plan, PlanWidget } from '../../plan/format.js';
import { stated, type Guess } from './guess.js';
import { remainderOf, tryPlan } from './trial.js';

/** Keys that the compiler may infer, or that `raw` may have to overrule. */
const DOUBTFUL = [
  'id',
  'legend',
  'thresholds',
  'min',
  'max',
  'groupBy',
  'columns',
  'aggregate',
  'default',
  'where',
  'queryId',
  'value',
  'latitude',
  'longitude',
  'region',
  'decimals',
  'limit',
  'colors',
  'scale',
  'stack',
  'connectGaps',
  'arc',
  ...DISPLAY_KEYS,
  'form',
];
const STRUCTURE = new Set([
  'sections',
  'rows',
  'widgets',
  'queries',
  'variables',
  'filters',
  'annotations',
  'links',
  'raw',
]);

type Holder = Pick<Guess, 'node'>;

const keysOf = ({ node }: Holder): Record<string, unknown> => node as Record<string, unknown>;

export function replaceKeys(guess: Holder, keys: object): void {
  for (const key of Object.keys(guess.node)) delete keysOf(guess)[key];
  Object.assign(guess.node, keys);
}

/** Gives up the keys that the compiler refuses, and then whole guesses, until the plan builds. */
export function buildWithRepairs(plan: Plan, guesses: Guess[]): JsonObject | undefined {
  for (;;) {
    const { built, findings } = tryPlan(plan);
    if (built) {
      const overruled = guesses.filter((guess) => hasOverruledQueries(guess, built));
      if (!overruled.map(giveUp).includes(true)) return built;
      continue;
    }
    const faults = new Map<Guess, string | undefined>();
    for (const { location } of findings) {
      const guess = guesses.find(({ inPlan }) => `${location}/`.startsWith(`${inPlan}/`));
      if (guess && !faults.has(guess))
        faults.set(guess, segmentsOf(location.slice(guess.inPlan.length))[0]);
    }
    if (![...faults].map(([guess, key]) => repair(guess, key)).includes(true)) return undefined;
  }
}

/** `raw` replaces a list whole, so a query that it repeats could no longer be edited in its key. */
const hasOverruledQueries = (guess: Guess, built: JsonObject): boolean =>
  'form' in guess.node &&
  at(remainderOf(guess, built), 'definition', 'dynamic', 'queryDefinitions') !== undefined;

function repair(guess: Guess, key: string | undefined): boolean {
  if (key !== undefined && Object.hasOwn(guess.node, key) && !STRUCTURE.has(key))
    return delete keysOf(guess)[key];
  return giveUp(guess);
}

function giveUp(guess: Guess): boolean {
  if (!guess.fallback) return false;
  replaceKeys(guess, stated(guess.fallback));
  guess.fallback = guess.kind = undefined;
  return true;
}

/** A part that may lose a key, and the guess whose `raw` shows whether it mattered. */
interface Candidate extends Holder {
  guess: Guess;
}

/** Takes out each doubtful key without which `raw` would be no longer. Returns what the plan then builds to. */
export function dropNeedlessKeys(plan: Plan, guesses: Guess[], start: JsonObject): JsonObject {
  // The dashboard's own id stays, so that renaming it makes no twin.
  const parts = guesses.filter(({ node }) => node !== plan);
  const rounds: Candidate[][] = [parts.map((guess) => ({ guess, node: guess.node }))];
  // A dynamic widget's queries have no guesses of their own, so they take turns.
  for (const guess of parts) {
    const { form, queries = [] } = guess.node as PlanWidget;
    for (const [index, node] of form ? queries.entries() : [])
      (rounds[index + 1] ??= []).push({ guess, node });
  }
  let built = start;
  for (const key of DOUBTFUL) {
    for (const round of rounds) {
      const holders = round.filter(({ node }) => key in node && !isDrawnElsewhere(node, key));
      if (holders.length > 0) built = dropKey(plan, holders, key, built);
    }
  }
  return built;
}

/** A line chart's thresholds are annotations, which its own `raw` knows nothing of. */
const isDrawnElsewhere = ({ type }: PlanWidget, key: string): boolean =>
  key === 'thresholds' && type === 'lineChart';

function dropKey(plan: Plan, holders: Candidate[], key: string, built: JsonObject): JsonObject {
  const saved = holders.map((holder) => ({ holder, keys: { ...holder.node } }));
  for (const holder of holders) delete keysOf(holder)[key];
  const { built: trial, findings } = tryPlan(plan);
  const sizeOf = ({ guess }: Candidate, dashboard: JsonObject): number =>
    JSON.stringify(remainderOf(guess, dashboard)).length;
  const isRefused = ({ guess }: Candidate): boolean =>
    findings.some(({ location }) => `${location}/`.startsWith(`${guess.inPlan}/`));

  if (!trial) {
    for (const { holder, keys } of saved) replaceKeys(holder, keys);
    const others = holders.filter((holder) => !isRefused(holder));
    const isProgress = others.length > 0 && others.length < holders.length;
    return isProgress ? dropKey(plan, others, key, built) : built;
  }
  const needed = saved.filter(({ holder }) => sizeOf(holder, trial) > sizeOf(holder, built));
  for (const { holder, keys } of needed) replaceKeys(holder, keys);
  if (needed.length === 0) return trial;
  return needed.length === holders.length ? built : (tryPlan(plan).built ?? built);
}
