import type { Folder } from '../coralogix/folders.js';
import type { Slo } from '../coralogix/slos.js';
import { mintDashboardId } from '../dashboard/ids.js';
import type { Plan, PlanFilter } from '../plan/format.js';
import { planText } from '../plan/plan-text.js';
import { CxError, UsageError } from '../source/findings/errors.js';
import { listOf, looseName, didYouMean } from '../util/words.js';
import type { Snapshot } from '../telemetry/snapshot.js';
import {
  dimensionsOf,
  environmentsOf,
  FOR_AUDIENCE,
  inferAnswers,
  requireTime,
  spanEnvironmentsOf,
  type Answers,
} from './answers.js';
import { chooseWidgets, type Choice } from './choose.js';
import { readRecipes } from './recipes/catalog.js';
import { sloSection } from './slos.js';
import { withTiers } from './tiers.js';
import { tidyNumber } from './units.js';

/** Each answer that is left out is inferred from the telemetry. */
export interface ScaffoldOptions extends Partial<Answers> {
  /** The default names the service and the audience. */
  name?: string;
  /** The folder's path. The default is the top. */
  folder?: string;
  /** Folders of the team's own recipes. */
  recipes?: string[];
  /** SLOs of the team, each of which gets a section. */
  slos?: Slo[];
}

/** The YAML text of a plan for a service, built only from telemetry that exists. */
export function scaffoldPlan(found: Snapshot, options: ScaffoldOptions = {}): string {
  const { name, folder } = options;
  const answers = completeAnswers(found, options);
  const { snapshot, assumptions: ofTiers } = withTiers(found, answers.time);
  const { service, hints } = snapshot;
  const choice = chooseWidgets(snapshot, answers, readRecipes(options.recipes));
  const slos = (options.slos ?? []).map(sloSection);
  if (choice.sections.length + slos.length === 0) {
    throw new CxError(
      'invalid',
      'nothing-to-draw',
      `The telemetry of ${service} has nothing to draw.`,
      [...ofTiers, `See what was found with: cx discover ${service}`].join(' '),
    );
  }
  const filters = filtersFor(snapshot, answers);
  const plan: Plan = {
    version: 1,
    id: mintDashboardId(),
    name:
      name ??
      `${service.charAt(0).toUpperCase()}${service.slice(1)} - ${FOR_AUDIENCE[answers.audience].purpose}`,
    description: hints?.purpose,
    folder: folder || undefined,
    time: answers.time,
    assumptions: [
      ...assumptionsFor(found, answers, choice),
      ...ofTiers,
      ...slos.flatMap(({ assumptions }) => assumptions),
    ],
    filters: filters.length > 0 ? filters : undefined,
    sections: choice.sections.toSpliced(1, 0, ...slos.map(({ section }) => section)),
  };
  return planText(plan, {
    version: `Scaffolded from the telemetry of ${service}${choice.recipes.length > 0 ? `, with the recipes ${listOf(choice.recipes, 'and')}` : ''}.\nIt is yours to edit. See it with: cx dashboards preview FILE`,
    id: 'The id ties this plan to its live dashboard; keep it.',
    assumptions: 'What was assumed, and what could not be found.',
    filters: 'Coralogix adds these to every query when it draws.',
  });
}

function completeAnswers(snapshot: Snapshot, given: Partial<Answers>): Answers {
  const inferred = inferAnswers(snapshot, given.audience);
  return {
    audience: inferred.audience,
    time: given.time ? requireTime(given.time) : (given.time ?? inferred.time),
    slice: given.slice ?? inferred.slice,
    exclude: given.exclude ?? inferred.exclude,
    targets: given.targets ?? inferred.targets,
    first: given.first ?? inferred.first,
  };
}

const filterOn = (name: string): PlanFilter =>
  name.startsWith('$') ? { field: name } : { label: name };

function filtersFor(snapshot: Snapshot, { exclude, slice }: Answers): PlanFilter[] {
  const known = [...dimensionsOf(snapshot).keys()];
  const stray = slice.find((name) => !known.includes(name));
  if (stray) {
    throw new UsageError(
      `${snapshot.service} has no label or log field "${stray}".`,
      didYouMean(stray, known) ?? `See them with: cx discover ${snapshot.service}`,
    );
  }
  const environments = exclude.length > 0 ? environmentsOf(snapshot).map(([name]) => name) : [];
  const inSpans = exclude.length > 0 ? spanEnvironmentsOf(snapshot) : [];
  return [
    ...environments.map((name) => ({ ...filterOn(name), not: exclude })),
    ...inSpans.map(([field]): PlanFilter => ({ field, source: 'spans', not: exclude })),
    ...slice.filter((name) => !environments.includes(name)).map(filterOn),
  ];
}

function assumptionsFor(
  snapshot: Snapshot,
  { exclude, targets: { success = 100 } }: Answers,
  { assumptions }: Choice,
): string[] {
  const { metrics, logs, spans, gaps } = snapshot;
  const sources = [logs && 'logs', spans && 'traces'].filter((each) => each !== undefined);
  const sentences = [
    metrics.length === 0 &&
      `No metrics were found, so this is a dashboard of ${listOf(sources, 'and')}.`,
    success < 1 &&
      `The success target is ${success}%. Did you mean success=${tidyNumber(100 * success)}?`,
    ...assumptions,
    exclude.length > 0 && unfilteredSentence(snapshot, exclude),
    !logs && 'No logs were found.',
    !spans && 'No spans were found.',
  ];
  return [...sentences.filter((each) => typeof each === 'string'), ...gaps];
}

/** A filter reaches only one kind of data, so each kind needs an environment of its own. */
function unfilteredSentence(snapshot: Snapshot, exclude: string[]): string | undefined {
  const names = environmentsOf(snapshot).map(([name]) => name);
  const inSpans = spanEnvironmentsOf(snapshot);
  const left = `${listOf(exclude, 'and')} cannot be left out`;
  if (names.length + inSpans.length === 0) return `No environment label was found, so ${left}.`;
  const kinds = [
    snapshot.metrics.length > 0 && names.every((name) => name.startsWith('$')) && 'metrics',
    snapshot.logs && !names.some((name) => name.startsWith('$')) && 'logs',
    snapshot.spans && inSpans.length === 0 && 'spans',
  ].filter((kind) => typeof kind === 'string');
  if (kinds.length === 0) return undefined;
  return `The ${listOf(kinds, 'and')} name no environment, so ${left} of them.`;
}

/** The existing folder that is named most like the service, if any is. */
export function suggestFolder(folders: Folder[], { service, hints }: Snapshot): string | undefined {
  const names = [service, ...(hints?.applications ?? [])].map(looseName);
  const fit = ({ name }: Folder): number =>
    Math.max(
      ...names.map((each) =>
        looseName(name) === each
          ? 2
          : Number(
              name.length > 3 && (each.includes(looseName(name)) || looseName(name).includes(each)),
            ),
      ),
    );
  const [best] = folders.filter((folder) => fit(folder) > 0).sort((a, b) => fit(b) - fit(a));
  return (
    best &&
    [folders.find(({ id }) => id === best.parentId)?.name, best.name].filter(Boolean).join('/')
  );
}
