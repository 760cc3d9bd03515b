export type Reducer = 'last' | 'min' | 'max' | 'avg' | 'sum';

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const REDUCERS: Record<Reducer, (values: number[]) => number> = {
  last: (values) => values.at(-1) ?? NaN,
  min: (values) => values.reduce((least, value) => Math.min(least, value), Infinity),
  max: (values) => values.reduce((most, value) => Math.max(most, value), -Infinity),
  avg: (values) => sum(values) / values.length,
  sum,
};

/** Reads the end of a name such as `AGGREGATION_MAX` or `LEGEND_COLUMN_AVG`. */
export function reducerIn(name: unknown): Reducer | undefined {
  const ending = typeof name === 'string' ? name.split('_').at(-1)?.toLowerCase() : undefined;
  return (Object.keys(REDUCERS) as Reducer[]).find((reducer) => reducer === ending);
}
