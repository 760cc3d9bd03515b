import type { JsonObject } from '../../util/json.js';
import { segmentsOf } from '../../util/pointer.js';
import type { Plan } from '../../plan/format.js';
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
];
const STRUCTURE = new Set([
  'sections',
  'rows',
  'widgets',
  'queries',
  'variables',
  'filters',
  'raw',
]);

const keysOf = ({ node }: Guess): Record<string, unknown> => node as Record<string, unknown>;

function replaceKeys(guess: Guess, keys: object): void {
  for (const key of Object.keys(guess.node)) delete keysOf(guess)[key];
  Object.assign(guess.node, keys);
}

/** Gives up the keys that the compiler refuses, and then whole guesses, until the plan builds. */
export function buildWithRepairs(plan: Plan, guesses: Guess[]): JsonObject | undefined {
  for (;;) {
    const { built, findings } = tryPlan(plan);
    if (built) return built;
    const faults = new Map<Guess, string | undefined>();
    for (const { location } of findings) {
      const guess = guesses.find(({ inPlan }) => `${location}/`.startsWith(`${inPlan}/`));
      if (guess && !faults.has(guess))
        faults.set(guess, segmentsOf(location.slice(guess.inPlan.length))[0]);
    }
    if (![...faults].map(([guess, key]) => repair(guess, key)).includes(true)) return undefined;
  }
}

function repair(guess: Guess, key: string | undefined): boolean {
  if (key !== undefined && Object.hasOwn(guess.node, key) && !STRUCTURE.has(key))
    return delete keysOf(guess)[key];
  if (!guess.fallback) return false;
  replaceKeys(guess, stated(guess.fallback));
  guess.fallback = guess.kind = undefined;
  return true;
}

/** Takes out each doubtful key without which `raw` would be no longer. Returns what the plan then builds to. */
export function dropNeedlessKeys(plan: Plan, guesses: Guess[], start: JsonObject): JsonObject {
  const sizeOf = (guess: Guess, built: JsonObject): number =>
    JSON.stringify(remainderOf(guess, built)).length;
  let built = start;
  for (const key of DOUBTFUL) {
    // The dashboard's own id stays, so that renaming it makes no twin.
    const holders = guesses.filter(({ node }) => node !== plan && key in node);
    if (holders.length === 0) continue;
    const before = holders.map((guess) => ({
      guess,
      keys: { ...guess.node },
      size: sizeOf(guess, built),
    }));
    for (const guess of holders) {
      delete keysOf(guess)[key];
      // A pie that loses its groups would otherwise stop the whole trial.
      guess.node.raw ??= {};
    }
    const trial = tryPlan(plan).built;
    for (const { guess, keys, size } of before) {
      replaceKeys(guess, keys);
      if (trial && sizeOf(guess, trial) <= size) delete keysOf(guess)[key];
    }
    built = tryPlan(plan).built ?? built;
  }
  return built;
}
