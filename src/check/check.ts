import { applyOverrides, type LoadedDashboard } from '../dashboard/loaded.js';
import type { Dashboard } from '../dashboard/model.js';
import { byPosition, toFinding, type Finding, type Problem } from '../source/finding.js';
import { isWithin, parentPointer, type Pointer } from '../source/pointer.js';
import { RULES } from './rules/index.js';
import { subjectOf } from './subject.js';

const PART =
  /^\/layout\/sections\/\d+\/rows\/\d+\/widgets\/\d+\/\w+|^\/(variablesV2|variables|filters|annotations|actions)\/\d+/;

/** Everything that can be found offline, in the order of the file. */
export function checkDashboard(loaded: LoadedDashboard): Finding[] {
  const seen = checkModel(loaded.dashboard);
  const malformed = loaded.problems.filter(({ level }) => level === 'error').map(({ pointer }) => pointer);
  const fresh = seen.filter(({ pointer }) => !malformed.some((place) => isEchoOf(pointer, place)));
  return applyOverrides(loaded, [...loaded.problems, ...fresh])
    .map((problem) => toFinding(problem, loaded.locate))
    .sort(byPosition);
}

/** What the rules see in a dashboard, with no positions and no overrides. */
export function checkModel(dashboard: Dashboard): Problem[] {
  const subject = subjectOf(dashboard);
  return RULES.flatMap((rule) =>
    Array.from(rule.check(subject), (each): Problem => ({ rule: rule.id, ...each, level: each.level ?? rule.level })),
  );
}

/** A value that breaks the schema looks absent to the rules, and its cause is already reported. */
function isEchoOf(pointer: Pointer, malformed: Pointer): boolean {
  if (malformed === '') return false;
  const part = PART.exec(malformed)?.[0] ?? malformed;
  return isWithin(pointer, part) || (pointer !== '' && [part, malformed].map(parentPointer).includes(pointer));
}
