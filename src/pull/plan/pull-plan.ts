import { withoutMark } from '../../dashboard/mark.js';
import { isStoredAs } from '../../dashboard/server-defaults.js';
import { CxError } from '../../source/findings/errors.js';
import { asString, type JsonObject } from '../../util/json.js';
import { TextFile } from '../../source/files/text-file.js';
import type { Plan } from '../../plan/format.js';
import { readDashboards } from '../../workspace/load.js';
import { planText } from '../../plan/plan-text.js';
import { guessPlan } from './guess-plan.js';
import { lean } from './lean.js';
import { isEmpty, joined, patchBetween, withoutNulls } from './patch.js';
import { buildWithRepairs, dropNeedlessKeys } from './refine.js';
import { dropNeedlessDefaults, sharedDefaults } from './shared-defaults.js';
import { shortened } from './shorten.js';
import { remainderOf, tryPlan } from './trial.js';

/** The text of a plan that builds to what the server would store for this canonical dashboard, less its mark. */
export function pullPlan(dashboard: JsonObject, pulled?: string): string {
  const original = withoutNulls(withoutMark(dashboard));
  const target = lean(original);
  const drafts = [
    () => guessedPlan(target, true),
    () => guessedPlan(target, false),
    () => rawPlan(target),
  ];
  for (const draft of drafts) {
    const plan = draft();
    const text = plan && textOf(pulled ? { ...plan, pulled } : plan, original);
    if (text && buildsTo(text, original)) return text;
  }
  const message = `No plan was found that builds to "${asString(dashboard.name) ?? ''}" exactly.`;
  throw new CxError('invalid', 'lossy-plan', message, 'Keep it as JSON with --format json.');
}

/** The dense style is harder to read, so it is used only where it alone keeps a plan to a third of its JSON. */
function textOf(plan: Plan, dashboard: JsonObject): string {
  const fits = (text: string): boolean =>
    Buffer.byteLength(text) * 3 <= Buffer.byteLength(JSON.stringify(dashboard, null, 2));
  const compact = planText(plan, {}, 'compact');
  if (fits(compact)) return compact;
  const dense = planText(plan, {}, 'dense');
  return fits(dense) ? dense : compact;
}

function guessedPlan(target: JsonObject, withLines: boolean): Plan | undefined {
  const { plan, guesses } = guessPlan(target, withLines);
  let built = buildWithRepairs(plan, guesses);
  if (!built) return undefined;
  const defaults = sharedDefaults(plan, guesses, built);
  if (defaults) built = tryPlan(Object.assign(plan, { defaults })).built;
  if (!built) return undefined;
  built = dropNeedlessKeys(plan, guesses, built);
  dropNeedlessDefaults(plan, built);
  for (const guess of guesses) {
    const remainder = remainderOf(guess, built);
    const { raw = {} } = guess.node;
    if (isEmpty(remainder)) continue;
    delete guess.node.raw;
    guess.node.raw = joined(remainder, raw);
  }
  // What is long and seldom edited goes last.
  const { raw, defaults: shared, ...rest } = shortened(plan, target);
  return { ...rest, ...(shared && { defaults: shared }), ...(raw && { raw }) };
}

/** The last resort: everything in the plan's own `raw`. */
function rawPlan(target: JsonObject): Plan {
  const plan: Plan = { version: 1, name: asString(target.name) || 'Untitled', sections: [] };
  return { ...plan, raw: patchBetween(tryPlan(plan).built ?? {}, target) };
}

function buildsTo(text: string, dashboard: JsonObject): boolean {
  const [reading] = readDashboards([new TextFile('plan.yaml', text)]);
  return reading?.loaded !== undefined && isStoredAs(reading.loaded.wire, dashboard);
}
