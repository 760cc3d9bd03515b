import type { RowSource, Snapshot } from '../telemetry/snapshot.js';
import { parseDuration } from '../util/duration.js';

/** The frequent tier keeps rows for days, not weeks. */
const LONG_RANGE_SECONDS = 7 * 24 * 3600;

export interface Tiered {
  snapshot: Snapshot;
  assumptions: string[];
}

/** The snapshot with the tier that widgets should read, and without rows that no widget can read. */
export function withTiers(found: Snapshot, time: string): Tiered {
  const snapshot = { ...found };
  const assumptions: string[] = [];
  for (const dataset of ['logs', 'spans'] as const) {
    const source = found[dataset];
    if (!source) continue;
    const hasLow = source.archived?.includes('low') ?? false;
    if (hasLow && source.tier === 'archive' && source.archived?.length === 1) {
      delete snapshot[dataset];
      assumptions.push(`The ${dataset} have low priority, so no dashboard can show them.`);
      continue;
    }
    if (hasLow) assumptions.push(`Some ${dataset} have low priority, so no widget counts them.`);
    const reason = whyArchive(source, time);
    if (!reason) continue;
    snapshot[dataset] = { ...source, tier: 'archive' };
    assumptions.push(`The ${dataset} are read from the archive, because ${reason}.`);
  }
  return { snapshot, assumptions };
}

function whyArchive({ tier, archived = [] }: RowSource, time: string): string | undefined {
  if (tier === 'archive') return 'the frequent tier has none';
  if (archived.includes('medium')) return 'a policy keeps some out of the frequent tier';
  const isLong = (parseDuration(time) ?? 0) >= LONG_RANGE_SECONDS;
  return isLong && archived.includes('high') ? `${time} is long for the frequent tier` : undefined;
}
