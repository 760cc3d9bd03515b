import { checkModel } from '../check/check.js';
import type { Client } from '../coralogix/client.js';
import { applyOverrides, findingIn, type LoadedDashboard } from '../dashboard/loaded.js';
import { queriesOf, type QuerySite } from '../dashboard/queries.js';
import { visualFieldsOf } from '../dashboard/read-fields.js';
import { variablesOf } from '../dashboard/variables.js';
import { CxError, UsageError } from '../source/findings/errors.js';
import { byPosition, type Problem } from '../source/findings/finding.js';
import { own } from '../util/json.js';
import { isWithin, type Pointer } from '../util/pointer.js';
import { didYouMean, listOf } from '../util/words.js';
import { counted, type OnWork } from '../util/progress.js';
import { filterProblems } from './filters/lookups.js';
import { inspected } from './inspect.js';
import { judge, type Judgement } from './judge.js';
import { lookupTasks, type Task } from './lookups.js';
import { verifyQuery } from './query.js';
import type { Verification } from './report.js';
import { openDashboard, type ViewerOptions } from '../viewer/viewer.js';
import { askServer } from './server-check.js';
import { oncePerPlace } from './variables/once.js';
import { withOptionsJudged } from './variables/no-options.js';
import { failed, type Verdict } from './verdict.js';

const UNSEEN_BY_RUNNING =
  /^(variable\/(spelling|multi-value|cycle)|dataprime\/no-source|widget\/missing-group|dynamic\/(missing-field|query-type))$/;

export interface VerifyOptions extends ViewerOptions {
  onQuery?: OnWork;
}

/** Runs every query of a dashboard, looks up every name in it, and asks Coralogix's own check. */
export async function verifyDashboard(
  client: Client,
  loaded: LoadedDashboard,
  options: VerifyOptions = {},
): Promise<Verification> {
  const { dashboard } = loaded;
  const viewer = openDashboard(client, dashboard, options);
  const tasks: Task[] = [
    ...queriesOf(dashboard).map((site) => ({
      site,
      verify: async () =>
        withOptionsJudged(viewer, site, await inspected(viewer, await verifyQuery(viewer, site))),
    })),
    ...viewer.variables.flatMap((variable) => lookupTasks(viewer, variable)),
  ];
  // These faults would not show in a query's answer, since we fill in the variables and the API assumes a source.
  const hidden = checkModel(dashboard).filter(
    ({ rule, level }) => level === 'error' && UNSEEN_BY_RUNNING.test(rule),
  );
  const isAboutVisual = (site: QuerySite, pointer: Pointer): boolean =>
    site.visualization !== undefined &&
    (pointer === site.pointer.replace('promqlQuery/value', 'promqlQueryType') ||
      visualFieldsOf(dashboard, site).some((field) => field.pointer === pointer));
  const verify = ({ site, verify: runIt }: Task): Promise<Verdict> => {
    const isOurs = ({ pointer }: Problem): boolean =>
      pointer === site.pointer ||
      site.groups.some((group) => group.pointer === pointer) ||
      isAboutVisual(site, pointer) ||
      (site.owner.kind === 'variable' && isWithin(pointer, site.owner.pointer));
    const faults = applyOverrides(loaded, hidden.filter(isOurs)).filter(
      ({ level }) => level === 'error',
    );
    return faults.length > 0 ? Promise.resolve(failed('', ...faults)) : runIt();
  };
  const [results, filters, server] = await Promise.all([
    Promise.all(
      tasks.map(async (task) =>
        judge(loaded, task.site, await counted(options.onQuery, () => verify(task))),
      ),
    ),
    filterProblems(viewer),
    askServer(client, loaded),
  ]);

  // A query of the wrong shape cannot be found, let alone run, so the schema's errors count here too.
  const malformed = loaded.problems.filter(({ level }) => level === 'error');
  const failures = results.filter(({ report }) => report.status === 'fail').map(({ site }) => site);
  const isEcho = ({ pointer }: Problem): boolean =>
    (malformed.length > 0 && pointer === '') ||
    failures.some(
      (site) => isWithin(site.pointer, pointer) && isWithin(pointer, site.owner.pointer),
    );
  // Every empty widget meets the same refusal, so it is said once.
  const skipped = [...new Set(results.flatMap(({ verdict }) => verdict.notes ?? []))].map(
    (message): Problem => ({
      rule: 'server/skipped',
      level: 'info',
      pointer: '',
      message,
    }),
  );
  const filterFaults = applyOverrides(loaded, filters);
  const problems = [
    ...filterFaults,
    ...applyOverrides(loaded, [
      ...malformed,
      ...skipped,
      ...server.problems.filter((problem) => !isEcho(problem)),
    ]),
    ...results.flatMap((result) => withoutEchoOfFilters(result, filterFaults)),
  ];
  return {
    queries: results.map(({ report }) => report),
    findings: oncePerPlace(problems)
      .map((problem) => findingIn(loaded, problem))
      .sort(byPosition),
    outages: server.outage ? [[server.outage.message, server.outage.help].join('\n')] : [],
  };
}

/** A misspelt filter empties every widget, and is one cause. */
function withoutEchoOfFilters(
  { problems, verdict }: Judgement,
  filterFaults: Problem[],
): Problem[] {
  const isExplained = verdict.blamed?.some((filter) =>
    filterFaults.some(({ pointer, level }) => level !== 'info' && isWithin(pointer, filter)),
  );
  return isExplained ? problems.filter(({ rule }) => rule !== 'filter/empties-widget') : problems;
}

/** A value for a variable that no dashboard has would be dropped in silence. */
export function requireKnownVariables(
  dashboards: LoadedDashboard[],
  chosen: Record<string, string[]>,
): void {
  const variables = dashboards.flatMap(({ dashboard }) => variablesOf(dashboard));
  const crowded = variables.find(
    ({ name, type }) => type !== 'multi' && (own(chosen, name)?.length ?? 0) > 1,
  );
  if (crowded)
    throw new UsageError(`The variable "${crowded.name}" holds one value.`, 'Give it one --var.');
  const known = [...new Set(variables.map(({ name }) => name))];
  const stray = Object.keys(chosen).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const help =
    didYouMean(stray, known) ?? (known.length > 0 ? `Use ${listOf(known)}.` : 'Leave --var out.');
  throw new CxError('usage', 'unknown-variable', `There is no variable "${stray}" to set.`, help);
}
