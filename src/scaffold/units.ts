import type { Unit } from '../plan/units.js';
import type { Metric, MetricUnit } from '../telemetry/snapshot.js';

const PER_SECOND: Partial<Record<MetricUnit, number>> = {
  milliseconds: 1e3,
  microseconds: 1e6,
  nanoseconds: 1e9,
};

export const planUnitOf = ({ unit }: Metric): Unit | undefined =>
  unit === 'bytes' ? 'bytesIec' : unit;

/** A duration whose name has no unit is taken to be in seconds. */
export const unitsPerSecond = (metric: Metric | undefined): number =>
  (metric?.unit && PER_SECOND[metric.unit]) ?? 1;

/** Free of the noise that binary fractions leave. */
export const tidyNumber = (number: number): number => Number(number.toPrecision(10));
