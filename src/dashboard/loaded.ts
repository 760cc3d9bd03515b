import {
  toFinding,
  type Finding,
  type FixFor,
  type Level,
  type Locate,
  type Place,
  type Problem,
} from '../source/findings/finding.js';
import type { JsonObject } from '../util/json.js';
import { isWithin, type Pointer } from '../util/pointer.js';
import type { TextFile } from '../source/files/text-file.js';
import { deriveDashboardId } from './ids.js';
import type { Dashboard } from './model.js';
import { placementKey, placementOf } from './placement.js';

/** A dashboard that was read once. What comes after does not care whether it was a plan or JSON. */
export interface LoadedDashboard {
  file: TextFile;
  format: 'plan' | 'json';
  /** Whether it is inside a resource of the Kubernetes operator, which deploys it. */
  isOperatorResource?: boolean;
  /** What is sent to Coralogix: canonical spelling, and nothing dropped. */
  wire: JsonObject;
  /** The same, less any value of the wrong type, so that it can be trusted to match its TypeScript type. */
  dashboard: Dashboard;
  /** What the schema, and reading the file, found. */
  problems: Problem[];
  /** From a pointer into the dashboard to the text that the user wrote. */
  locate: Locate;
  /** From a change to the dashboard to an edit of that text. */
  fixFor: FixFor;
  /** @deprecated Use `fixFor`, which is the same function. */
  mend: FixFor;
  overrides: RuleOverride[];
  assumptions: string[];
  /** For a plan: each widget's `key`, or else its title, by the widget's pointer. */
  widgetKeys?: ReadonlyMap<Pointer, string>;
  /** The digest of the live dashboard that a plan was pulled from. */
  pulled?: string;
  /** The `--set` values that went into it. */
  settings: Record<string, string>;
}

/** A user's decision about one rule, for everything under `scope`. */
export interface RuleOverride {
  scope: Pointer;
  rule: string;
  level: Level | 'off';
  /** Where a plan says so. */
  locate?: () => Place;
}

/** JSON without an id gets one as a plan does, or each deploy would make a twin. */
export function deployedIdOf({ dashboard }: LoadedDashboard): string {
  return (
    dashboard.id ?? deriveDashboardId(placementKey(placementOf(dashboard)), dashboard.name ?? '')
  );
}

export const findingIn = ({ locate, fixFor }: LoadedDashboard, problem: Problem): Finding =>
  toFinding(problem, locate, fixFor);

export function overrideFor(
  { overrides }: LoadedDashboard,
  { rule, pointer }: Problem,
): RuleOverride | undefined {
  return overrides.findLast(
    (override) => override.rule === rule && isWithin(pointer, override.scope),
  );
}

/** The problems that are left, at their new levels, once the user's overrides have had their say. */
export function applyOverrides(loaded: LoadedDashboard, problems: Problem[]): Problem[] {
  if (loaded.overrides.length === 0) return problems;
  return problems.flatMap((problem) => {
    const level = overrideFor(loaded, problem)?.level ?? problem.level;
    return level === 'off' ? [] : [{ ...problem, level }];
  });
}
