import { isDeepStrictEqual } from 'node:util';
import { isObject, own, type Json, type JsonObject } from '../util/json.js';

/** What the web app writes for a widget's setting that nobody has touched. It shows the same as no value. */
const IDLE: Record<string, Json[]> = {
  seriesVisibility: [{}, { querySeries: [], annotationSeries: [] }],
  appearance: [{ width: 0 }],
  customUnit: [''],
  description: [''],
  seriesNameTemplate: [''],
  groupNameTemplate: [''],
  stackNameTemplate: [''],
  decimalPrecision: [false],
  hashColors: [false],
  useDataTimeRange: [false],
};

export function withoutIdleValues(dashboard: JsonObject): JsonObject {
  const { layout } = dashboard;
  return layout === undefined ? dashboard : { ...dashboard, layout: pruned(layout) };
}

const isIdle = (key: string, value: Json): boolean =>
  own(IDLE, key)?.some((idle) => isDeepStrictEqual(idle, value)) ?? false;

function pruned(value: Json): Json {
  if (Array.isArray(value)) return value.map(pruned);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key, member]) => !isIdle(key, member))
      .map(([key, member]) => [key, pruned(member)]),
  );
}
