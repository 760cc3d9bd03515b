import type { BarChart } from '../model.js';
import type { WidgetDescription } from './description.js';
import { axisDisplay, groupFields, onlyQuery } from './parts.js';

export const barChart: WidgetDescription<BarChart> = {
  shows: 'varies',
  wantsInstant: false,
  listsRows: false,
  needsGroups: false,
  perRow: 2,
  isOverTime: ({ xAxis }) => Boolean(xAxis?.time ?? xAxis?.timeBuckets),
  isCompact: () => false,
  queries(body) {
    const { timeBuckets, time } = body.node.xAxis ?? {};
    return onlyQuery(body, timeBuckets?.manual?.interval ?? time?.interval);
  },
  fields: groupFields,
  displays: (body) => [axisDisplay(body, body.node.maxBarsPerChart)],
};
