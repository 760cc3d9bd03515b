import type { Answer } from './answer.js';
import { reducerIn, REDUCERS } from './reduce.js';
import type { Series } from './series.js';

/** A series as one number: its last, unless the widget asks for another. */
export function valueOf({ points }: Series, { body }: Answer): number {
  return REDUCERS[reducerIn(body.aggregation) ?? 'last'](points.map(({ value }) => value));
}
