import type { Metric, Snapshot } from '../../telemetry/snapshot.js';
import { isNoise, signalsOf } from './signals.js';
import { topicOf } from './topics.js';

/** A service's metrics, with those that someone on call would ask for first. Runtime metrics and settings come last. */
export function mainMetricsFirst({ metrics, service }: Snapshot): Metric[] {
  const ranks = new Map<Metric, number>();
  for (const signal of signalsOf(metrics, service)) {
    if (!isNoise(signal)) ranks.set(signal.metric, topicOf(signal)?.rank ?? 1);
  }
  return metrics.toSorted((a, b) => (ranks.get(b) ?? 0) - (ranks.get(a) ?? 0));
}
