import type { HorizontalBarChart } from '../../dashboard/model.js';
import { barSettings, requireStackable } from '../chart-keys.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { BAR_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { groupedChart } from './parts.js';

export const horizontalBarChart: WidgetCompiler<HorizontalBarChart> = {
  keys: [...BAR_KEYS, 'reduce', ...displayKeysOf('horizontalBarChart')],
  namesSeries: true,
  compile: withOneQuery((widget, query, context) => {
    requireStackable(widget, query, context, 2);
    return mergePatch<HorizontalBarChart>(templateOf('horizontalBarChart'), {
      ...groupedChart(widget, query, context, 'instant'),
      ...barSettings(widget),
    });
  }),
};
