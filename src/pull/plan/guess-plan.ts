import { isUuid } from '../../dashboard/ids.js';
import { formatDuration, parseDuration } from '../../util/duration.js';
import {
  asList,
  asNumber,
  asString,
  at,
  stringsIn,
  type Json,
  type JsonObject,
} from '../../util/json.js';
import { childPointer } from '../../util/pointer.js';
import { REFRESHES } from '../../plan/compile.js';
import type {
  Part,
  Plan,
  PlanLink,
  PlanRow,
  PlanSection,
  PlanVariable,
  PlanWidget,
} from '../../plan/format.js';
import { ROW_HEIGHT } from '../../plan/sections.js';
import { ownersOfLines, ownersOfLinks } from './attachments.js';
import { stated, type Guess } from './guess.js';
import {
  asThresholdLine,
  guessAnnotation,
  guessLink,
  guessThreshold,
  rawAnnotation,
  rawLink,
} from './guess-annotation.js';
import { guessDynamic } from './guess-dynamic.js';
import { guessFilter, rawFilter } from './guess-filter.js';
import {
  guessLegacyVariable,
  guessVariable,
  rawLegacyVariable,
  rawVariable,
} from './guess-variable.js';
import { guessQuery, guessWidget, rawQuery, rawWidget, widgetTypeOf } from './guess-widget.js';
import { isPatchable } from './patch.js';
import { wordFor } from './plan-words.js';

type ReadVariable = (variable: JsonObject) => PlanVariable;
type Place = Pick<Guess, 'target' | 'inPlan' | 'inDashboard' | 'delegated'>;

/**
 * The plan keys that seem to say each part of a lean dashboard. Children come before their parents
 * in `guesses`. `withLines` reads horizontal annotations as the thresholds of their charts.
 */
export function guessPlan(
  dashboard: JsonObject,
  withLines: boolean,
): { plan: Plan; guesses: Guess[] } {
  const guesses: Guess[] = [];
  const root: Place = { target: dashboard, inPlan: '', inDashboard: '', delegated: [] };
  const actions = itemsOf(root, '/actions', 'links') ?? [];
  const annotations = itemsOf(root, '/annotations', 'annotations') ?? [];
  const linkOwners = ownersOfLinks(dashboard);
  const lineOwners = withLines ? ownersOfLines(dashboard) : [];

  function add<Node extends Part>(
    place: Place,
    node: Node,
    more: Pick<Guess<Node>, 'fallback' | 'kind'> = {},
  ): Node {
    const guess = { ...place, ...more, node: stated(node) };
    guesses.push(guess);
    return guess.node;
  }

  /** `owner` is left out for the plan's own links. */
  function linksOf(owner?: Place): PlanLink[] | undefined {
    const links = actions
      .filter((_, index) => linkOwners[index] === owner?.target)
      .map((place, index) => {
        const moved = { ...place, inPlan: `${owner?.inPlan ?? ''}/links/${index}` };
        return add(moved, guessLink(place.target), { fallback: rawLink(place.target) });
      });
    return unlessEmpty(links);
  }

  function thresholdLinesOf(owner: Place): Pick<PlanWidget, 'thresholds'> {
    const bands = annotations
      .filter((_, index) => lineOwners[index] === owner.target)
      .map((place) => {
        const value = asThresholdLine(place.target)?.value ?? 0;
        const band = guessThreshold(place.target, value, asString(owner.target.title));
        const inPlan = `${owner.inPlan}/thresholds/${value}`;
        return [value, add({ ...place, inPlan }, band)] as const;
      });
    return bands.length > 0 ? { thresholds: Object.fromEntries(bands) } : {};
  }

  function widgetAt(place: Place): PlanWidget {
    const kind = widgetTypeOf(place.target);
    const lines =
      kind === 'lineChart'
        ? itemsOf(place, '/definition/lineChart/queryDefinitions', 'queries')
        : undefined;
    const queries = lines?.map((line) =>
      add(line, guessQuery(line.target), { fallback: rawQuery(line.target), kind: 'query' }),
    );
    const links = linksOf(place);
    const fallback = queries ? undefined : { ...rawWidget(place.target), links };
    const keys = guessDynamic(place.target) ?? guessWidget(place.target, queries);
    return add(place, { ...keys, ...thresholdLinesOf(place), links }, { fallback, kind });
  }

  function rowAt(place: Place): PlanRow {
    const height = asNumber(at(place.target, 'appearance', 'height'));
    const widgets = itemsOf(place, '/widgets', 'widgets')?.map(widgetAt) ?? [];
    return add(place, {
      id: idOf(place),
      height: height === ROW_HEIGHT ? undefined : height,
      widgets,
    });
  }

  function sectionAt(place: Place): PlanSection {
    const custom = at(place.target, 'options', 'custom');
    const name = asString(at(custom, 'name'));
    const collapsed = at(custom, 'collapsed') === true || undefined;
    const repeat = asString(at(custom, 'repetitiveVar', 'name'));
    const internal = at(place.target, 'options', 'internal') ? true : undefined;
    const heading = name
      ? { name, description: asString(at(custom, 'description')), collapsed, repeat }
      : { internal };
    return add(place, {
      ...heading,
      id: idOf(place),
      rows: itemsOf(place, '/rows', 'rows')?.map(rowAt) ?? [],
    });
  }

  function variablesAt(
    list: string,
    guess: ReadVariable,
    raw: ReadVariable,
  ): [string, PlanVariable][] {
    return (itemsOf(root, list, 'variables') ?? []).map((place) => {
      const name = asString(place.target.name) ?? '';
      const named = { ...place, inPlan: childPointer('/variables', name) };
      return [name, add(named, guess(place.target), { fallback: raw(place.target) })];
    });
  }

  const [current, legacy] = [asList(dashboard.variablesV2), asList(dashboard.variables)];
  const variables = [
    ...(canBeKeys(current) ? variablesAt('/variablesV2', guessVariable, rawVariable) : []),
    ...(canBeKeys([...current, ...legacy])
      ? variablesAt('/variables', guessLegacyVariable, rawLegacyVariable)
      : []),
  ];
  const plan = add<Plan>(root, {
    ...headingOf(dashboard),
    variables: variables.length > 0 ? Object.fromEntries(variables) : undefined,
    filters: itemsOf(root, '/filters', 'filters')?.map((place) =>
      add(place, guessFilter(place.target), { fallback: rawFilter(place.target) }),
    ),
    annotations: unlessEmpty(
      annotations
        .filter((_, index) => !lineOwners[index])
        .map((place) =>
          add(place, guessAnnotation(place.target), { fallback: rawAnnotation(place.target) }),
        ),
    ),
    links: linksOf(),
    sections: itemsOf(root, '/layout/sections', 'sections')?.map(sectionAt) ?? [],
  });
  return { plan, guesses };
}

/** The items of a list, which the parent then leaves to them; or nothing, if the parent's `raw` must hold the list. */
function itemsOf(parent: Place, list: string, planKey: string): Place[] | undefined {
  const items = asList(at(parent.target, ...list.split('/').slice(1)));
  if (items.length === 0 || !items.every(isPatchable)) return undefined;
  parent.delegated.push(list);
  return items.map((target, index) => ({
    target,
    inPlan: `${parent.inPlan}/${planKey}/${index}`,
    inDashboard: `${parent.inDashboard}${list}/${index}`,
    delegated: [],
  }));
}

const unlessEmpty = <Item>(items: Item[]): Item[] | undefined =>
  items.length > 0 ? items : undefined;

const idOf = ({ target }: Place): string | undefined => asString(at(target, 'id', 'value'));

/** Keys cannot repeat, and those that are numbers do not keep their order. */
function canBeKeys(variables: Json[]): boolean {
  const names = variables.map((variable) => asString(at(variable, 'name')) ?? '');
  return new Set(names).size === names.length && names.every((name) => /\D/.test(name));
}

function headingOf(dashboard: JsonObject): Omit<Plan, 'sections'> {
  const seconds = parseDuration(asString(dashboard.relativeTimeFrame) ?? '');
  const time = seconds ? formatDuration(seconds) : undefined;
  const refresh = wordFor(
    REFRESHES,
    Object.values(REFRESHES).find((arm) => dashboard[arm]),
  );
  return {
    version: 1,
    id: asString(dashboard.id),
    name: asString(dashboard.name) || 'Untitled',
    description: asString(dashboard.description),
    folder: folderOf(dashboard),
    slug: asString(dashboard.slugName),
    time: time === '48h' ? undefined : time,
    refresh: refresh === 'off' ? undefined : refresh,
  };
}

function folderOf({ folderId, folderPath }: JsonObject): Plan['folder'] {
  const id = asString(at(folderId, 'value'));
  if (id && isUuid(id)) return id;
  const names = stringsIn(at(folderPath, 'segments'));
  if (names.length === 0) return undefined;
  const isPlain = (name: string): boolean =>
    name !== '' && name === name.trim() && !name.includes('/') && !isUuid(name);
  return names.every(isPlain) ? names.join('/') : names;
}
