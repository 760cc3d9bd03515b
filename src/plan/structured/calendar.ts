import { NANOS_PER, formatInterval } from '../../dataprime/time.js';
import { didYouMean, listOf, named } from '../../util/words.js';
import { call, code, infix, type Code } from './code.js';
import { mistake, type Node, type Scope } from './nodes.js';
import { interval } from './values.js';

// DataPrime has no months or years. These expressions count days from now(), in UTC, when the
// query runs, so a deployed dashboard keeps up with the calendar.

const NOW = call('now');
const TODAY = infix('/', NOW, code`1d`);
const DAYS_PER_MONTH = 365.2425 / 12;
const MID_MONTH = 15;
const MOST_YEARS = 100;

const number = (value: number): Code => ({ ...code`${String(value)}`, isCompound: value < 0 });
const part = (time: Code, unit: string): Code => code`extractTime(${time}, '${unit}', 'UTC')`;
const plusDays = (time: Code, days: Code): Code => infix('+', time, code`toInterval(${days}, 'd')`);

/** Moves a time to the day that has this number in its month or year. It may overflow either way. */
const onDay = (time: Code, unit: 'day' | 'day_of_year', day: Code): Code =>
  plusDays(time, infix('-', day, part(time, unit)));

/** Months of average length are a few days off at most, so from mid-month they never miss. */
const midMonth = (months: number): number => MID_MONTH + Math.round(months * DAYS_PER_MONTH);

/** The same day and time in an earlier month, or that month's last day if it is shorter. */
function monthsAgo(months: number): Code {
  const middle = onDay(NOW, 'day', number(midMonth(-months)));
  const inNextMonth = onDay(NOW, 'day', number(midMonth(-months) + 30));
  const toSameDay = infix('-', part(NOW, 'day'), part(middle, 'day'));
  const toLastDay = infix('-', number(30), part(inNextMonth, 'day'));
  return plusDays(middle, call('min', toSameDay, toLastDay));
}

/** Years, months and weeks, and then what DataPrime's own intervals have. */
const CALENDAR_LENGTH = /^(?=\d+[yYMw])(?:(\d+)[yY])?(?:(\d+)M)?(?:(\d+)w)?(\d.*)?$/;

export function ago(length: Node, scope: Scope): Code {
  const help = 'Write one such as 30m, 7d, 2w, 6M or 1y6M; m is minutes and M is months.';
  const match = CALENDAR_LENGTH.exec(String(length.node));
  if (!match) return infix('-', NOW, interval(length, scope, help));
  const [, years = '0', months = '0', weeks, rest] = match;
  const allMonths = Number(years) * 12 + Number(months);
  if (allMonths > MOST_YEARS * 12)
    return mistake(scope, length.pointer, `This is more than ${MOST_YEARS} years.`, help);
  const lengths = [
    ...(weeks ? [code`${formatInterval(BigInt(weeks) * 7n * NANOS_PER.d)}`] : []),
    ...(rest ? [interval({ ...length, node: rest }, scope, help)] : []),
  ];
  return infix('-', allMonths > 0 ? monthsAgo(allMonths) : NOW, ...lengths);
}

/** The start of the period that is `offset` periods after the present one. */
type Start = (offset: number) => Code;

const startOfDay: Start = (offset) =>
  offset === 0 ? TODAY : infix(offset < 0 ? '-' : '+', TODAY, code`${String(Math.abs(offset))}d`);

const startOfWeek: Start = (offset) => {
  // This holds whether Coralogix numbers Sunday 0 or 7.
  const sinceMonday = infix('%', infix('+', part(NOW, 'day_of_week'), number(6)), number(7));
  return plusDays(TODAY, infix('-', number(offset * 7), sinceMonday));
};

const startOfMonth: Start = (offset) => {
  const inMonth = offset === 0 ? TODAY : onDay(TODAY, 'day', number(midMonth(offset)));
  return onDay(inMonth, 'day', number(1));
};

const startOfQuarter: Start = (offset) => {
  const monthsIn = infix('%', infix('-', part(NOW, 'month'), number(1)), number(3));
  const day = infix('-', number(midMonth(offset * 3)), infix('*', monthsIn, number(30)));
  return onDay(onDay(TODAY, 'day', day), 'day', number(1));
};

const startOfYear: Start = (offset) => {
  const inYear = offset === 0 ? TODAY : onDay(TODAY, 'day_of_year', number(offset * 365 + 180));
  return onDay(inYear, 'day_of_year', number(1));
};

const PERIODS = {
  today: [startOfDay, 0],
  yesterday: [startOfDay, -1],
  thisDay: [startOfDay, 0],
  lastDay: [startOfDay, -1],
  thisWeek: [startOfWeek, 0],
  lastWeek: [startOfWeek, -1],
  thisMonth: [startOfMonth, 0],
  lastMonth: [startOfMonth, -1],
  thisQuarter: [startOfQuarter, 0],
  lastQuarter: [startOfQuarter, -1],
  thisYear: [startOfYear, 0],
  lastYear: [startOfYear, -1],
} as const;
const PERIOD_NAMES = Object.keys(PERIODS) as (keyof typeof PERIODS)[];

export function during(time: Code, { node, pointer }: Node, scope: Scope): Code {
  const name = named(node, PERIOD_NAMES);
  if (!name) {
    const help = didYouMean(String(node), PERIOD_NAMES) ?? `Use ${listOf(PERIOD_NAMES)}.`;
    return mistake(scope, pointer, `${JSON.stringify(node)} is not a calendar period.`, help);
  }
  const [startOf, offset] = PERIODS[name];
  return infix('&&', infix('>=', time, startOf(offset)), infix('<', time, startOf(offset + 1)));
}
