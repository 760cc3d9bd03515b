import { runDataprime } from '../coralogix/dataprime.js';
import { labelValues } from '../coralogix/metrics.js';
import type { Dashboard, FiltersFilter } from '../dashboard/model.js';
import { queriesOf, type Tier } from '../dashboard/queries.js';
import { keypathText } from '../dataprime/keypath.js';
import { selectorText } from '../promql/strings.js';
import { CxError } from '../source/findings/errors.js';
import { own } from '../util/json.js';
import { parentPointer, valueAt } from '../util/pointer.js';
import { dashboardFilters, narrows, subjectOf, type Filter } from '../viewer/filters.js';
import { MOST_OPTIONS } from '../viewer/options.js';
import { leavesOf, textOf } from '../viewer/series.js';
import type { Viewer } from '../viewer/viewer.js';
import type { Picker } from './view.js';

export const FILTER = 'filter-';
const ALL = 'All';

/** The dashboard as it is once the viewer has changed its filters. */
export function withPickedFilters(saved: Dashboard, picks: Record<string, string[]>): Dashboard {
  const dashboard = { ...saved, filters: structuredClone(saved.filters) };
  for (const [key, { pointer, negated }] of filtersByKey(saved)) {
    const picked = own(picks, key);
    if (!picked) continue;
    const selection = { list: { values: picked.includes(ALL) ? [] : picked } };
    const operator = { [negated ? 'notEquals' : 'equals']: { selection } };
    Object.assign(valueAt(dashboard, pointer) as object, { operator });
  }
  return dashboard;
}

/** A file has no use for the options, so only a served page spends queries on them. */
export function filterPickers(viewer: Viewer, isServed: boolean): Promise<Picker[]> {
  const filters = filtersByKey(viewer.dashboard);
  const pickers = [...filters].map(async ([key, filter]): Promise<Picker> => {
    let problem: string | undefined;
    const offered = isServed
      ? await optionsFor(viewer, filter).catch((error: unknown) => {
          if (!(error instanceof CxError)) throw error;
          problem = error.message;
          return [];
        })
      : [];
    const selected = narrows(filter) ? filter.values : [ALL];
    return {
      parameter: FILTER + key,
      label: labelOf(viewer.dashboard, filter, [...filters.values()]),
      kind: 'many',
      options: [...new Set([ALL, ...offered, ...selected])],
      labels: new Map([[ALL, filter.negated ? '(nothing)' : ALL]]),
      selected,
      problem,
    };
  });
  return Promise.all(pickers);
}

/** The keys go into the page's address, so they do not change when another filter is added. */
function filtersByKey(dashboard: Dashboard): Map<string, Filter> {
  const filters = new Map<string, Filter>();
  for (const filter of dashboardFilters(dashboard)) {
    const base = `${filter.on}-${subjectOf(filter)}`;
    let key = base;
    for (let count = 2; filters.has(key); count++) key = `${base}-${count}`;
    filters.set(key, filter);
  }
  return filters;
}

function labelOf(dashboard: Dashboard, filter: Filter, all: Filter[]): string {
  const nameOf = (each: Filter): string => {
    const entry = valueAt(dashboard, parentPointer(parentPointer(each.pointer))) as FiltersFilter;
    return entry.displayName || subjectOf(each);
  };
  const name = nameOf(filter);
  const isShared = all.some((other) => other !== filter && nameOf(other) === name);
  const source = (filter.on === 'metrics' && filter.metric) || filter.on;
  return `${name}${isShared ? ` (${source})` : ''} ${filter.negated ? 'is not' : 'is'}`;
}

async function optionsFor(viewer: Viewer, filter: Filter): Promise<string[]> {
  const { client } = viewer;
  const range = viewer.rangeOf();
  if (filter.on === 'metrics') {
    const selector = filter.metric ? selectorText(filter.metric) : undefined;
    return (await labelValues(client, filter.label, selector, range)).slice(0, MOST_OPTIONS);
  }
  const query = `source ${filter.on} | distinct ${keypathText(filter.field)}`;
  const tier = tierFor(viewer);
  const { rows } = await runDataprime(client, { query, range, tier, limit: MOST_OPTIONS });
  return rows
    .flatMap(({ userData }) => leavesOf(userData)[0]?.[1] ?? [])
    .map(textOf)
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
}

/** Where the dashboard's first query of logs or spans looks. */
const tierFor = ({ tier, dashboard }: Viewer): Tier =>
  tier ?? queriesOf(dashboard).find(({ language }) => language !== 'promql')?.tier ?? 'frequent';
