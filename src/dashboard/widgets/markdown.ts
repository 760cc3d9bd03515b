import type { Markdown } from '../model.js';
import type { WidgetDescription } from './description.js';

export const markdown: WidgetDescription<Markdown> = {
  shows: 'text',
  wantsInstant: false,
  listsRows: false,
  needsGroups: false,
  perRow: 1,
  isOverTime: () => false,
  isCompact: () => true,
  queries: () => [],
  fields: () => [],
  displays: () => [],
};
