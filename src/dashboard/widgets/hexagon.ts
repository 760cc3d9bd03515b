import type { Hexagon } from '../model.js';
import type { WidgetDescription } from './description.js';
import { onlyQuery, scaleDisplay } from './parts.js';

export const hexagon: WidgetDescription<Hexagon> = {
  shows: 'values',
  wantsInstant: false,
  listsRows: false,
  needsGroups: false,
  perRow: 2,
  isOverTime: () => false,
  isCompact: () => false,
  queries: onlyQuery,
  fields: () => [],
  displays: (body) => [scaleDisplay(body)],
};
