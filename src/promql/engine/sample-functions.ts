/** Works on one value. `parameters` are the call's scalar arguments, and undefined drops the sample. */
export type SampleFunction = (value: number, parameters: number[]) => number | undefined;

const SAME_IN_JAVASCRIPT = [
  ...(['abs', 'ceil', 'floor', 'exp', 'log2', 'log10', 'sqrt'] as const),
  ...([
    'sin',
    'cos',
    'tan',
    'asin',
    'acos',
    'atan',
    'sinh',
    'cosh',
    'tanh',
    'asinh',
    'acosh',
    'atanh',
  ] as const),
];
const DAY_MILLISECONDS = 86_400_000;

const ofDate =
  (read: (date: Date) => number): SampleFunction =>
  (seconds) =>
    read(new Date(Math.trunc(seconds) * 1000));

export const SAMPLE_FUNCTIONS = new Map<string, SampleFunction>([
  ...SAME_IN_JAVASCRIPT.map((name): [string, SampleFunction] => [
    name,
    (value) => Math[name](value),
  ]),
  ['ln', (value) => Math.log(value)],
  ['sgn', (value) => Math.sign(value)],
  ['deg', (value) => (value * 180) / Math.PI],
  ['rad', (value) => (value * Math.PI) / 180],
  // Dividing by the inverse gives 0.3 where multiplying by 0.1 gives 0.30000000000000004.
  ['round', (value, [nearest = 1]) => Math.floor(value * (1 / nearest) + 0.5) / (1 / nearest)],
  [
    'clamp',
    (value, [low = NaN, high = NaN]) =>
      high < low ? undefined : Math.max(low, Math.min(high, value)),
  ],
  ['clamp_min', (value, [low = NaN]) => Math.max(low, value)],
  ['clamp_max', (value, [high = NaN]) => Math.min(high, value)],
  ['minute', ofDate((date) => date.getUTCMinutes())],
  ['hour', ofDate((date) => date.getUTCHours())],
  ['day_of_week', ofDate((date) => date.getUTCDay())],
  ['day_of_month', ofDate((date) => date.getUTCDate())],
  [
    'day_of_year',
    ofDate((date) => (date.getTime() - new Date(date).setUTCMonth(0, 1)) / DAY_MILLISECONDS + 1),
  ],
  [
    'days_in_month',
    ofDate((date) => new Date(date.setUTCMonth(date.getUTCMonth() + 1, 0)).getUTCDate()),
  ],
  ['month', ofDate((date) => date.getUTCMonth() + 1)],
  ['year', ofDate((date) => date.getUTCFullYear())],
  // These read native histograms and pass over floats, which is all that is stored.
  ['histogram_count', () => undefined],
  ['histogram_sum', () => undefined],
  ['histogram_fraction', () => undefined],
]);
