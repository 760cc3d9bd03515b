import { located, type Located } from '../layout.js';
import type { LineChart, LineChartQueryDefinition } from '../model.js';
import { tierOf } from '../tier.js';
import type { WidgetDescription } from './description.js';
import { axisDisplay, seriesLimitOf } from './parts.js';

/** Each of a line chart's queries has its own unit, axis and tier. */
const linesOf = ({ node, pointer }: Located<LineChart>): Located<LineChartQueryDefinition>[] =>
  located(node.queryDefinitions, `${pointer}/queryDefinitions`);

export const lineChart: WidgetDescription<LineChart> = {
  shows: 'series',
  wantsInstant: false,
  listsRows: false,
  needsGroups: false,
  perRow: 2,
  isOverTime: () => true,
  isCompact: () => false,
  queries: (body) =>
    linesOf(body).map(({ node: line, pointer }) => ({
      pointer,
      query: line.query,
      tier: tierOf(line),
      hidden: line.isVisible === false,
      bucket: line.intervalResolution?.manual?.interval ?? line.resolution?.interval,
      seriesName: line.seriesNameTemplate,
    })),
  fields: () => [],
  displays: (body) => linesOf(body).map((line) => axisDisplay(line, seriesLimitOf(line.node))),
};
