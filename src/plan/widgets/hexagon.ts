import type { Hexagon } from '../../dashboard/model.js';
import { displayKeysOf } from '../display-keys.js';
import { mergePatch } from '../draft.js';
import { templateOf } from '../templates.js';
import { chartUnit } from '../units.js';
import { CHART_KEYS, withOneQuery, type WidgetCompiler } from './compiler.js';
import { valueWidget } from './parts.js';

export const hexagon: WidgetCompiler<Hexagon> = {
  keys: [...CHART_KEYS, 'min', 'max', 'thresholds', 'reduce', ...displayKeysOf('hexagon')],
  namesSeries: false,
  compile: withOneQuery((widget, query, context) =>
    mergePatch<Hexagon>(templateOf('hexagon'), {
      ...valueWidget(widget, query, context),
      ...chartUnit(widget),
    }),
  ),
};
