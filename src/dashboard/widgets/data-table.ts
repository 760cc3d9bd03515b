import { located } from '../layout.js';
import type { DataTable } from '../model.js';
import type { WidgetDescription } from './description.js';
import { onlyQuery } from './parts.js';

export const dataTable: WidgetDescription<DataTable> = {
  shows: 'rows',
  wantsInstant: true,
  listsRows: true,
  needsGroups: false,
  perRow: 1,
  isOverTime: () => false,
  isCompact: () => false,
  queries: onlyQuery,
  fields: ({ node, pointer: scope }) =>
    located(node.columns, `${scope}/columns`).flatMap(({ node: { field }, pointer }) =>
      field ? [{ role: 'column', name: field, pointer: `${pointer}/field`, scope }] : [],
    ),
  displays: ({ node, pointer }) => [{ pointer, scope: pointer, limit: node.resultsPerPage }],
};
