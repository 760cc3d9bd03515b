import { FindingsError } from '../../source/findings/errors.js';
import type { Finding } from '../../source/findings/finding.js';
import { asObject, at, type JsonObject } from '../../util/json.js';
import { segmentsOf } from '../../util/pointer.js';
import { compilePlanValue } from '../../plan/compile-value.js';
import type { Plan } from '../../plan/format.js';
import type { Guess } from './guess.js';
import { lean } from './lean.js';
import { patchBetween } from './patch.js';

/** The lean dashboard that a plan builds to, or else why it does not build. */
export function tryPlan(plan: Plan): { built?: JsonObject; findings: Finding[] } {
  try {
    return { built: lean(compilePlanValue(plan)[0]?.wire ?? {}), findings: [] };
  } catch (error) {
    if (error instanceof FindingsError) return { findings: error.findings };
    throw error;
  }
}

/** What a part's `raw` must still say, given what the plan builds to. */
export function remainderOf(
  { target, inDashboard, delegated }: Guess,
  built: JsonObject,
): JsonObject {
  return patchBetween(asObject(at(built, ...segmentsOf(inDashboard))) ?? {}, target, delegated);
}
