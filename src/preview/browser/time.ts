const FORMAT = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: '2-digit',
  minute: '2-digit',
  second: '2-digit',
  hourCycle: 'h23',
});

export const localTime = (date: Date): string => FORMAT.format(date);

/** The time of day, or the date at midnight. */
export function tickLabel(seconds: number, step: number): string {
  const date = new Date(seconds * 1000);
  const clock = date.toTimeString().slice(0, step < 60 ? 8 : 5);
  return clock === '00:00'
    ? date.toLocaleDateString(undefined, { month: 'short', day: 'numeric' })
    : clock;
}
