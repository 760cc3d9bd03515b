const SECONDS_PER: Record<string, number> = {
  y: 31_536_000,
  w: 604_800,
  d: 86_400,
  h: 3600,
  m: 60,
  s: 1,
  ms: 0.001,
};
const PART = /(\d+(?:\.\d+)?)(ms|[ywdhms])/g;

/** Seconds in `90m`, `1d6h30m` or `900s`; undefined for any other text. */
export function parseDuration(text: string): number | undefined {
  let seconds = 0;
  const rest = text.replace(PART, (_, amount: string, unit: string) => {
    seconds += Number(amount) * (SECONDS_PER[unit] ?? 0);
    return '';
  });
  return text !== '' && rest === '' ? seconds : undefined;
}

/** Whole seconds in the largest unit that fits exactly. Days start at three, as people say "48h" but "7d". */
export function formatDuration(seconds: number): string {
  const whole = Math.round(seconds);
  if (whole >= 3 * 86_400 && whole % 86_400 === 0) return `${whole / 86_400}d`;
  if (whole > 0 && whole % 3600 === 0) return `${whole / 3600}h`;
  return whole > 0 && whole % 60 === 0 ? `${whole / 60}m` : `${whole}s`;
}

export interface TimeRange {
  start: Date;
  end: Date;
}

export const rangeEndingAt = (end: Date, seconds: number): TimeRange => ({
  start: new Date(end.getTime() - seconds * 1000),
  end,
});

export const secondsIn = ({ start, end }: TimeRange): number =>
  (end.getTime() - start.getTime()) / 1000;
