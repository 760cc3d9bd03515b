import type { LoadedDashboard } from '../dashboard/loaded.js';
import { TextFile } from '../source/files/text-file.js';
import { isObject } from '../util/json.js';
import { compilePlan } from './compile.js';
import type { Plan } from './format.js';
import { escapeParameters } from './plan-text.js';

/** Compiles a plan that is not written yet, as its text would be. Its findings have no place. */
export function compilePlanValue(plan: Plan): LoadedDashboard[] {
  return compilePlan({
    file: new TextFile('plan.yaml', ''),
    value: escaped(plan),
    spanOf: () => ({ start: 0, end: 0 }),
    written: () => undefined,
  });
}

function escaped(value: unknown): unknown {
  if (typeof value === 'string') return escapeParameters(value);
  if (Array.isArray(value)) return value.map(escaped);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, member]) => [escapeParameters(key), escaped(member)]),
  );
}
