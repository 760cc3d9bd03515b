import type { Document } from '../../source/documents/document.js';
import { FindingsError } from '../../source/findings/errors.js';
import type { Finding } from '../../source/findings/finding.js';
import { asObject, at, isObject, type JsonObject } from '../../util/json.js';
import { segmentsOf } from '../../util/pointer.js';
import { TextFile } from '../../source/files/text-file.js';
import { compilePlan } from '../../plan/compile.js';
import type { Plan } from '../../plan/format.js';
import { escapeParameters } from '../../plan/plan-text.js';
import type { Guess } from './guess.js';
import { lean } from './lean.js';
import { patchBetween } from './patch.js';

/** The lean dashboard that a plan builds to, or else why it does not build. */
export function tryPlan(plan: Plan): { built?: JsonObject; findings: Finding[] } {
  const document: Document = {
    file: new TextFile('plan.yaml', ''),
    value: escaped(plan),
    spanOf: () => ({ start: 0, end: 0 }),
    written: () => undefined,
  };
  try {
    return { built: lean(compilePlan(document)[0]?.wire ?? {}), findings: [] };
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

function escaped(value: unknown): unknown {
  if (typeof value === 'string') return escapeParameters(value);
  if (Array.isArray(value)) return value.map(escaped);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [escapeParameters(key), escaped(member)]),
  );
}
