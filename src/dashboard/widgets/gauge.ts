import type { WidgetsGauge } from '../model.js';
import type { WidgetDescription } from './description.js';
import { onlyQuery, scaleDisplay } from './parts.js';

export const gauge: WidgetDescription<WidgetsGauge> = {
  shows: 'values',
  wantsInstant: true,
  listsRows: false,
  needsGroups: false,
  perRow: 4,
  isOverTime: () => false,
  isCompact: () => true,
  queries: onlyQuery,
  fields: () => [],
  displays: (body) => [scaleDisplay(body)],
};
