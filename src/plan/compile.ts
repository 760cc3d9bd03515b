import { canonicalize } from '../dashboard/canonical.js';
import { deriveDashboardId, deriveInstanceId } from '../dashboard/ids.js';
import { located } from '../dashboard/layout.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { Dashboard } from '../dashboard/model.js';
import { MOST_FOLDER_LEVELS, parsePlacement, placementKey } from '../dashboard/placement.js';
import { validateDashboard } from '../dashboard/validate.js';
import { fixIn, type Document } from '../source/documents/document.js';
import { FindingsError } from '../source/findings/errors.js';
import {
  type FixFor,
  byPosition,
  toFinding,
  type Locate,
  type Problem,
  type Change,
} from '../source/findings/finding.js';
import { MOST_PROBLEMS } from '../source/files/limits.js';
import { childPointer, parentPointer, valueAt, type Pointer } from '../util/pointer.js';
import { compileAnnotation } from './annotations.js';
import { PlanContext } from './context.js';
import { finish, traced, withRaw, type Draft } from './draft.js';
import { compileFilter } from './filter.js';
import type { Plan, PlanVariable } from './format.js';
import { compileLegacyVariable } from './legacy-variable.js';
import { compileLinks, mainSource } from './links.js';
import { readPlan } from './read.js';
import { Budget } from './reuse/budget.js';
import { instancesOf, type Instance, type Settings } from './reuse/instances.js';
import { nodeAt, placeOf, type Node } from './reuse/tree.js';
import { compileSections } from './sections.js';
import { sharedKeyNotes } from './shared-key.js';
import { compileVariable } from './variable.js';

export const REFRESHES = {
  off: 'off',
  '1m': 'oneMinute',
  '2m': 'twoMinutes',
  '5m': 'fiveMinutes',
  '15m': 'fifteenMinutes',
} as const;

/** Turns a plan into its dashboards, or throws a FindingsError whose locations lead into the plan. */
export function compilePlan(
  document: Document,
  settings: Settings = {},
  budget = new Budget(),
): LoadedDashboard[] {
  return instancesOf(document, settings, budget).map((instance) =>
    compileInstance(document, instance, budget),
  );
}

function compileInstance(
  document: Document,
  { root, identity, settings }: Instance,
  budget: Budget,
): LoadedDashboard {
  const locateInPlan: Locate = (pointer, target) => {
    const { node, isExact } = nodeAt(root, pointer);
    return placeOf(node.origin, isExact ? target : undefined);
  };
  const refusal = (problems: Problem[]): FindingsError => {
    const distinct = new Map(
      problems
        .slice(0, MOST_PROBLEMS)
        .map((problem) => [problem.pointer + problem.message, problem]),
    );
    return new FindingsError(
      [...distinct.values()].map((problem) => toFinding(problem, locateInPlan)).sort(byPosition),
    );
  };

  const { plan, problems } = readPlan(root);
  if (!plan) throw refusal(problems);
  const placement = parsePlacement(plan.folder ?? []);
  // With instances, the id comes from the folder and name as written, so that one pinned id serves them all.
  const written = identity.length > 0 ? (document.value as Plan) : plan;
  const writtenFolder = Array.isArray(written.folder)
    ? written.folder.map(String)
    : String(written.folder ?? '');
  const planId =
    plan.id ?? deriveDashboardId(placementKey(parsePlacement(writtenFolder)), String(written.name));
  const context = new PlanContext(
    identity.length > 0 ? deriveInstanceId(planId, identity) : planId,
    plan.tier ?? 'frequent',
    plan,
    (pointer) => budget.spendOn(nodeAt(root, pointer).node),
  );
  if ('path' in placement && placement.path.length > MOST_FOLDER_LEVELS) {
    context.fail(
      '/folder',
      `Coralogix has ${MOST_FOLDER_LEVELS} levels of folders, not ${placement.path.length}.`,
      'Shorten the path.',
    );
  }
  const { sections, overrides, widgets } = compileSections(plan.sections, context);
  const variables = Object.entries(plan.variables ?? {}).map(([name, variable]) => {
    const isList = Array.isArray(variable);
    const node: PlanVariable = isList ? { values: variable } : variable;
    return { name, node, pointer: childPointer('/variables', name), isList };
  });
  const draft: Draft<Dashboard> = {
    id: traced('/id', context.dashboardId),
    name: traced('/name', plan.name),
    description: traced('/description', plan.description),
    slugName: traced('/slug', plan.slug),
    folderId: 'id' in placement ? traced('/folder', { value: placement.id }) : undefined,
    folderPath:
      'path' in placement && placement.path.length > 0
        ? traced('/folder', { segments: placement.path })
        : undefined,
    layout: traced('/sections', { sections }),
    variables: variables
      .filter(({ node }) => node.legacy)
      .map((variable) => compileLegacyVariable(variable.name, variable, context)),
    variablesV2: variables
      .filter(({ node }) => !node.legacy)
      .map((variable) => compileVariable(variable.name, variable, context)),
    filters: located(plan.filters, '/filters').map((filter) => compileFilter(filter, context)),
    relativeTimeFrame: context.duration({ node: plan.time ?? '48h', pointer: '/time' }),
    annotations: [
      ...located(plan.annotations, '/annotations').map((each) => compileAnnotation(each, context)),
      ...context.annotations,
    ],
    [REFRESHES[plan.refresh ?? 'off']]: {},
    actions: [
      ...compileLinks({ node: plan, pointer: '' }, { source: mainSource(widgets) }, context),
      ...context.actions,
    ],
  };
  if (context.problems.length > 0) throw refusal(context.problems);

  const { json, origins } = finish(withRaw<Dashboard>(draft, plan.raw, ''));
  const wire = canonicalize(json);
  const validated = validateDashboard(wire);
  const fixFor: FixFor = (pointer, change) => {
    const { node, isExact } = nodeAt(root, origins.get(pointer) ?? '/-');
    // A recipe is shared, so one plan must not change it.
    const written =
      isExact && node.origin.uses.length === 0 ? changeAsWritten(node, change) : undefined;
    return written && fixIn(document, node.origin.pointer, written);
  };
  const isFromRecipe = (pointer: Pointer): boolean =>
    nodeAt(root, pointer).node.origin.uses.length > 0;
  return {
    file: document.file,
    format: 'plan',
    wire,
    dashboard: validated.dashboard,
    problems: [
      ...validated.problems,
      ...(plan.id === undefined ? [derivedIdNote(planId)] : []),
      ...sharedKeyNotes(widgets, isFromRecipe),
    ],
    locate(pointer, target) {
      const tracedPointer = nearestTraced(origins, pointer);
      // A span or key belongs to the exact value; an ancestor has no such part.
      return locateInPlan(
        origins.get(tracedPointer) ?? '',
        tracedPointer === pointer ? target : undefined,
      );
    },
    fixFor,
    mend: fixFor,
    overrides: overrides.map(({ origin, ...override }) => ({
      ...override,
      locate: () => locateInPlan(origin, origin.endsWith('/ignore') ? undefined : 'key'),
    })),
    assumptions: plan.assumptions ?? [],
    widgetKeys: new Map(widgets.map(({ pointer, key }) => [pointer, key])),
    pulled: plan.pulled,
    settings,
  };
}

/** A change to text with parameters in it, moved to the text as written. There is none if it touches their values. */
function changeAsWritten({ value, origin }: Node, change: Change): Change | undefined {
  if (!origin.originalSpan || 'before' in change) return change;
  const written = valueAt(origin.document.value, origin.pointer);
  if (!('start' in change) || typeof value !== 'string' || typeof written !== 'string')
    return undefined;
  const { start, end } = origin.originalSpan(change);
  const isOwnText =
    start <= end && written.slice(start, end) === value.slice(change.start, change.end);
  return isOwnText ? { start, end, text: change.text } : undefined;
}

function derivedIdNote(id: string): Problem {
  return {
    rule: 'plan/derived-id',
    level: 'info',
    pointer: '/name',
    message:
      'The id is derived from the folder and name, so changing either would make a new dashboard.',
    help: `Pin it with id: ${id}`,
    fix: { before: ['id', id] },
  };
}

function nearestTraced(origins: Map<Pointer, Pointer>, pointer: Pointer): Pointer {
  return pointer === '' || origins.has(pointer)
    ? pointer
    : nearestTraced(origins, parentPointer(pointer));
}
