import type { Hexagon, WidgetsGauge } from '../dashboard/model.js';
import type { Answer } from './answer.js';
import { namerFor } from './naming.js';
import { reducerIn, REDUCERS } from './reduce.js';
import type { Series } from './series.js';
import { thresholdAt } from './thresholds.js';
import { formatNumber, formatOf } from './units.js';

/** What one gauge, card or hexagon shows. */
export interface SingleValue {
  name: string;
  /** Only a card can have text. */
  value: number | string;
  /** The value in its unit. */
  text: string;
  /** See `colorName`. */
  color?: string;
  /** The text of its mapping, or the label of its threshold. */
  label?: string;
}

/** A series as one number: its last, unless the widget asks for another. */
export function valueOf({ points }: Series, { body }: Answer): number {
  return REDUCERS[reducerIn(body.aggregation) ?? 'last'](points.map(({ value }) => value));
}

export function classicValues(look: WidgetsGauge | Hexagon, answer: Answer): SingleValue[] {
  const nameOf = namerFor(answer.series);
  return answer.series
    .map((series) => {
      const value = valueOf(series, answer);
      const { color, label } = thresholdAt(look, value) ?? {};
      const text = formatNumber(value, formatOf(look));
      return { name: nameOf(series), value, text, color, label };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}
