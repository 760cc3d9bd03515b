import {
  applyOverrides,
  findingIn,
  overrideFor,
  type LoadedDashboard,
  type RuleOverride,
} from '../dashboard/loaded.js';
import type { Dashboard } from '../dashboard/model.js';
import { byPosition, toFinding, type Finding, type Problem } from '../source/findings/finding.js';
import { isWithin, parentPointer, type Pointer } from '../util/pointer.js';
import { didYouMean } from '../util/words.js';
import { LIVE_RULES, NARROWED_RULES, RULE_IDS } from './catalog.js';
import { RULES } from './rules/index.js';
import { subjectOf } from './subject.js';

const PART =
  /^\/layout\/sections\/\d+\/rows\/\d+\/widgets\/\d+\/\w+|^\/(variablesV2|variables|filters|annotations|actions)\/\d+/;

/** Everything that can be found offline, in the order of the file. */
export const checkDashboard = (loaded: LoadedDashboard): Finding[] =>
  findingsOf(loaded, checkModel(loaded.dashboard));

/** Picks those of a dashboard's problems that are worth locating, which costs more than finding them. */
export type PickProblems = (problems: Problem[]) => Problem[];

/** A dashboard's findings, from what the rules saw in it. */
export function findingsOf(
  loaded: LoadedDashboard,
  seen: Problem[],
  pick: PickProblems = (problems) => problems,
): Finding[] {
  const malformed = loaded.problems
    .filter(({ level }) => level === 'error')
    .map(({ pointer }) => pointer);
  const fresh = seen.filter(
    ({ pointer }) => !malformed.some((place) => isCausedBy(pointer, place)),
  );
  const problems = [...loaded.problems, ...fresh];
  const picked = pick(applyOverrides(loaded, problems));
  const findings = picked.map((problem) => findingIn(loaded, problem));
  return [...findings, ...unusedIgnores(loaded, problems)].sort(byPosition);
}

/** What the rules see in a dashboard, with no positions and no overrides. */
export const checkModel = (dashboard: Dashboard): Problem[] => checkModels([dashboard]).flat();

/** The same for each of several. One rule goes through all of them, while its code is in the processor's cache. */
export function checkModels(dashboards: Dashboard[]): Problem[][] {
  const checks = dashboards.map((each) => ({
    subject: subjectOf(each),
    problems: [] as Problem[],
  }));
  for (const rule of RULES) {
    for (const { subject, problems } of checks) {
      for (const { level = rule.level, pointer, target, message, help, fix } of rule.check(subject))
        problems.push({ rule: rule.id, level, pointer, target, message, help, fix });
    }
  }
  return checks.map(({ problems }) => problems);
}

/** A value that breaks the schema looks absent to the rules, and its cause is already reported. */
function isCausedBy(pointer: Pointer, malformed: Pointer): boolean {
  if (malformed === '') return false;
  const part = PART.exec(malformed)?.[0] ?? malformed;
  return (
    isWithin(pointer, part) ||
    (pointer !== '' && [part, malformed].map(parentPointer).includes(pointer))
  );
}

function unusedIgnores(loaded: LoadedDashboard, problems: Problem[]): Finding[] {
  if (loaded.overrides.length === 0) return [];
  const used = new Set(problems.map((problem) => overrideFor(loaded, problem)));
  return loaded.overrides.flatMap((override) => {
    const { rule, scope, locate } = override;
    if (!locate || used.has(override)) return [];
    const isKnown = RULE_IDS.includes(rule);
    if (isKnown && mayStillApply(override, problems)) return [];
    const message = isKnown
      ? `This widget has no ${rule} finding to ignore.`
      : `There is no rule "${rule}".`;
    const help = isKnown ? 'Remove it.' : didYouMean(rule, RULE_IDS);
    const level = NARROWED_RULES.has(rule) ? 'info' : 'warning';
    return applyOverrides(loaded, [
      { rule: 'ignore/unused', level, pointer: scope, message, help },
    ]).map((problem) => toFinding(problem, locate));
  });
}

/** Whether an override that matched nothing here could still be of use. */
function mayStillApply({ rule, scope, level }: RuleOverride, problems: Problem[]): boolean {
  if (level !== 'off' || Object.hasOwn(LIVE_RULES, rule)) return true;
  // A query that does not parse hides its other findings.
  return problems.some(
    (problem) => problem.rule.endsWith('/syntax') && isWithin(problem.pointer, scope),
  );
}
