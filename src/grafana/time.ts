import type { Plan } from '../plan/format.js';
import { parseDuration } from '../util/duration.js';

const DAYS: Record<string, number> = { M: 30, y: 365 };
const REFRESHES = ['1m', '2m', '5m', '15m'] as const;

/** "now-6h" or "6h" as a plan writes it. A range that is fixed or rounded has no such form. */
export function lengthOf(from: string | undefined): string | undefined {
  const [, count, unit = ''] = /^(?:now-)?(\d+)([smhdwMy])$/.exec(from?.trim() ?? '') ?? [];
  if (!Number(count)) return undefined;
  const days = DAYS[unit];
  return days ? `${Number(count) * days}d` : `${Number(count)}${unit}`;
}

export function refreshOf(refresh: string | undefined): Plan['refresh'] {
  const seconds = parseDuration(refresh ?? '');
  if (!seconds) return undefined;
  return REFRESHES.find((each) => (parseDuration(each) ?? 0) >= seconds) ?? '15m';
}
