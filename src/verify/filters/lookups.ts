import { labelValues } from '../../coralogix/metrics.js';
import { queriesOf, type QuerySite, type Tier } from '../../dashboard/queries.js';
import { datasetOf, severityName } from '../../dataprime/ast.js';
import { keypathText } from '../../dataprime/keypath.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { selectorText } from '../../promql/strings.js';
import type { Problem } from '../../source/findings/finding.js';
import { formatDuration, secondsIn } from '../../util/duration.js';
import { listOf } from '../../util/words.js';
import { bodyOf } from '../../viewer/body.js';
import {
  dashboardFilters,
  narrows,
  queryFilters,
  subjectOf,
  valuePointer,
  type FieldFilter,
  type Filter,
  type MetricsFilter,
} from '../../viewer/filters.js';
import type { Viewer } from '../../viewer/viewer.js';
import { fieldValues } from '../field-values.js';
import { MetricNames } from '../metric-names.js';
import { nearMissOf } from '../near-miss.js';
import { wideOf } from '../sample.js';
import { skippedOnError } from '../verdict.js';

const MOST_LISTED = 8;

/** Looks up the names and values of every filter. The queries still work, so these are warnings. */
export async function filterProblems(viewer: Viewer): Promise<Problem[]> {
  const { dashboard } = viewer;
  const sites = queriesOf(dashboard).filter((site) => viewer.widgetOf(site) && !site.hidden);
  const filters = [
    ...dashboardFilters(dashboard).map((filter) => ({ filter, reached: sites })),
    ...sites.flatMap((site) =>
      queryFilters(site, bodyOf(dashboard, site)).map((filter) => ({ filter, reached: [site] })),
    ),
  ];
  const problems = filters.map(({ filter, reached }) => {
    const lookup =
      filter.on === 'metrics'
        ? labelProblems(viewer, filter)
        : fieldProblems(viewer, filter, reached);
    return lookup.catch(
      skippedOnError(filter.pointer, `The filter on ${subjectOf(filter)} could not be looked up`),
    );
  });
  return (await Promise.all(problems)).flat();
}

async function labelProblems(viewer: Viewer, filter: MetricsFilter): Promise<Problem[]> {
  const { label, metric, pointer } = filter;
  const names = new MetricNames(viewer.client, viewer.rangeOf());
  const unknownMetric = metric ? await names.metricFault(metric) : undefined;
  if (unknownMetric) return [{ ...unknownMetric, level: 'warning', pointer: `${pointer}/metric` }];
  const selector = metric ? selectorText(metric) : undefined;
  const unknownLabel = await names.labelFault(label, [selector]);
  if (unknownLabel) return [{ ...unknownLabel, level: 'warning', pointer: `${pointer}/label` }];
  if (!narrows(filter)) return [];

  const recent = await labelValues(viewer.client, label, selector, viewer.rangeOf());
  if (valueProblems(filter, recent, 0).length === 0) return [];
  return valueProblems(
    filter,
    await labelValues(viewer.client, label, selector, names.wide),
    secondsIn(names.wide),
  );
}

async function fieldProblems(
  viewer: Viewer,
  filter: FieldFilter,
  reached: QuerySite[],
): Promise<Problem[]> {
  const { on: dataset, field, pointer } = filter;
  const range = viewer.rangeOf();
  const tiers = new Set<Tier>(
    reached.filter((site) => reads(site, dataset)).map((site) => viewer.tier ?? site.tier),
  );
  const lookups = await Promise.all(
    [...tiers].map((tier) => fieldValues(viewer.client, { dataset, field, tier, range })),
  );
  const seconds = secondsIn(wideOf(range));
  if (lookups.some(({ exists }) => exists)) {
    const isComplete = lookups.every((lookup) => lookup.isComplete);
    const values = [...new Set(lookups.flatMap((lookup) => lookup.values))];
    const isSeverity = keypathText(field) === '$m.severity';
    const chosen = isSeverity ? { ...filter, values: filter.values.map(severityName) } : filter;
    return isComplete ? valueProblems(chosen, values, seconds) : [];
  }
  if (lookups.every(({ exists }) => exists === undefined)) return [];
  return [
    {
      rule: 'dataprime/unknown-field',
      level: 'warning',
      pointer: `${pointer}/observationField`,
      message: `No ${dataset} have the field ${keypathText(field)} in the last ${formatDuration(seconds)}.`,
      help: 'Find its name with: cx search-fields TEXT',
    },
  ];
}

function reads({ language, dataset, text }: QuerySite, wanted: string): boolean {
  if (language !== 'dataprime') return language === 'lucene' && dataset === wanted;
  return datasetOf(parseDataprime(text).root ?? { stages: [] }) === wanted;
}

/** Leaving out a value that does not exist yet is sound, and so is listing one beside those that do. */
function valueProblems(filter: Filter, known: string[], seconds: number): Problem[] {
  const others = known.filter((value) => !filter.values.includes(value));
  const selectsNothing = !filter.negated && others.length === known.length;
  // Whoever lists both `dev` and `development` has the real one covered.
  return filter.values.flatMap((value, index): Problem[] => {
    const meant = known.includes(value) ? undefined : nearMissOf(value, others);
    if (meant === undefined && !selectsNothing) return [];
    const list =
      known.length > 0 && known.length <= MOST_LISTED
        ? `Its values are ${listOf(known, 'and')}.`
        : undefined;
    return [
      {
        rule: 'filter/unknown-value',
        level: 'warning',
        pointer: valuePointer(filter, index),
        message: `${subjectOf(filter)} was never "${value}" in the last ${formatDuration(seconds)}.`,
        help:
          meant === undefined
            ? (list ?? 'Correct the value, or remove it.')
            : `Did you mean ${meant}?`,
      },
    ];
  });
}
