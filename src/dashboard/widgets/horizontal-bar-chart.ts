import type { HorizontalBarChart } from '../model.js';
import type { WidgetDescription } from './description.js';
import { axisDisplay, groupFields, onlyQuery } from './parts.js';

export const horizontalBarChart: WidgetDescription<HorizontalBarChart> = {
  shows: 'values',
  wantsInstant: false,
  listsRows: false,
  needsGroups: false,
  perRow: 2,
  isOverTime: () => false,
  isCompact: () => false,
  queries: onlyQuery,
  fields: groupFields,
  displays: (body) => [axisDisplay(body, body.node.maxBarsPerChart)],
};
