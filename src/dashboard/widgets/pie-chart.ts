import type { WidgetsPieChart } from '../model.js';
import type { WidgetDescription } from './description.js';
import { groupFields, onlyQuery, plainDisplay } from './parts.js';

export const pieChart: WidgetDescription<WidgetsPieChart> = {
  shows: 'values',
  wantsInstant: true,
  listsRows: false,
  needsGroups: true,
  perRow: 2,
  isOverTime: () => false,
  isCompact: () => false,
  queries: onlyQuery,
  fields: groupFields,
  displays: (body) => [plainDisplay(body, body.node.maxSlicesPerChart)],
};
