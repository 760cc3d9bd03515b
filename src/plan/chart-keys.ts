import type { Located } from '../dashboard/layout.js';
import type { BarChart, LineChart, LineChartQueryDefinition } from '../dashboard/model.js';
import type { Language } from '../dashboard/queries.js';
import type { PlanContext } from './context.js';
import { traced, type Draft, type Traced } from './draft.js';
import type { PlanWidget, QuerySettings } from './format.js';
import { outputOf } from './output.js';
import type { PlannedQuery } from './query.js';

// The keys that classic and dynamic charts spell in the same way.

export const SCALES = { linear: 'SCALE_TYPE_LINEAR', log: 'SCALE_TYPE_LOGARITHMIC' } as const;

const GROUPING_HELP: Record<Language, string> = {
  promql: 'Group the query, as in sum by (status) (...).',
  dataprime: 'Group the query, as in countby field, or name the field in groupBy.',
  lucene: 'Add groupBy, naming the field.',
};

/** Some members of a draft, to be spread into it. */
export type Members<Body, Key extends keyof Body> = { [Each in Key]?: Draft<Body[Each]> };

export function legendTemplate({
  node,
  pointer,
}: Located<QuerySettings>): Traced<string> | undefined {
  return typeof node.legend === 'string' ? traced(`${pointer}/legend`, node.legend) : undefined;
}

export function lineSettings({
  stack,
  connectGaps,
}: PlanWidget): Members<LineChart, 'stackedLine' | 'connectNulls'> {
  const stacking = stack === 'percent' ? 'STACKED_LINE_RELATIVE' : 'STACKED_LINE_ABSOLUTE';
  return { stackedLine: stack ? stacking : undefined, connectNulls: connectGaps };
}

export function seriesSettings({
  node,
  pointer,
}: Located<QuerySettings>): Members<
  LineChartQueryDefinition,
  'seriesCountLimit' | 'scaleType' | 'colorScheme'
> {
  return {
    seriesCountLimit: traced(`${pointer}/limit`, node.limit?.toString()),
    scaleType: node.scale && traced(`${pointer}/scale`, SCALES[node.scale]),
    colorScheme: traced(`${pointer}/colors`, node.colors),
  };
}

export function barSettings({
  node,
  pointer,
}: Located<PlanWidget>): Members<
  BarChart,
  'yAxisMin' | 'yAxisMax' | 'maxBarsPerChart' | 'scaleType'
> {
  return {
    yAxisMin: node.min,
    yAxisMax: node.max,
    maxBarsPerChart: traced(`${pointer}/limit`, node.limit),
    scaleType: node.scale && traced(`${pointer}/scale`, SCALES[node.scale]),
  };
}

/** Bars stand for groups. With no group left for that, or a stack beside a time, they stand for time buckets. */
export function barsAreOverTime({ stack, reduce }: PlanWidget, query: PlannedQuery): boolean {
  if (reduce) return false;
  if (!stack) return query.groups.length === 0;
  return query.groups.length <= 1 || outputOf(query)?.some(({ role }) => role === 'time') === true;
}

/** The groups that make the bars, and the one that makes their parts. */
export function splitStack<Group>(
  { stack }: PlanWidget,
  groups: Group[],
): [Group[], Group | undefined] {
  return stack ? [groups.slice(0, -1), groups.at(-1)] : [groups, undefined];
}

export function requireStackable(
  { node, pointer }: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
  groups: 1 | 2,
): void {
  const at = `${pointer}/stack`;
  if (node.stack === 'percent') {
    context.fail(
      at,
      'Coralogix fills only a line chart to 100%.',
      'Use stack: true, and divide by the total in the query.',
    );
  } else if (node.stack && query.readable && query.groups.length < groups) {
    const need =
      groups === 1 ? 'a group to stack by' : 'two groups: one for the bars and one for their parts';
    context.fail(at, `Stacked bars need ${need}.`, GROUPING_HELP[query.language]);
  }
}

/** `need` starts the message. */
export function requireGroups(
  need: string,
  { node }: Located<PlanWidget>,
  query: PlannedQuery,
  context: PlanContext,
): void {
  if (query.groups.length > 0 || !query.readable || node.raw) return;
  context.fail(
    query.text.pointer,
    `${need}, and this query names no group.`,
    GROUPING_HELP[query.language],
  );
}
