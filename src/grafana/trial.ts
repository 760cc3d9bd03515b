import { checkDashboard } from '../check/check.js';
import { compilePlanValue } from '../plan/compile-value.js';
import type { Plan } from '../plan/format.js';
import { FindingsError } from '../source/findings/errors.js';
import { isError, type Finding } from '../source/findings/finding.js';
import { Unconvertible } from './grades.js';

/** Refuses parts of a plan in which `check` would find an error, so that no import has one. */
export function requireSound(parts: Partial<Plan>): void {
  const error = findingsIn({ version: 1, name: 'Trial', sections: [], ...parts }).find(isError);
  if (error) throw new Unconvertible(`It would fail check (${error.rule}): ${error.message}`);
}

function findingsIn(plan: Plan): Finding[] {
  try {
    return compilePlanValue(withoutUndefined(plan)).flatMap(checkDashboard);
  } catch (error) {
    if (error instanceof FindingsError) return error.findings;
    throw error;
  }
}

export const withoutUndefined = (plan: Plan): Plan => JSON.parse(JSON.stringify(plan)) as Plan;
