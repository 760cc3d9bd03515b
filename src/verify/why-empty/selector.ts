import { distance } from 'fastest-levenshtein';
import type { Client } from '../../coralogix/client.js';
import {
  instantQuery,
  labelNames,
  labelValues,
  rangeQuery,
  samplesOf,
} from '../../coralogix/metrics.js';
import { metricOf, type Matcher, type Selector } from '../../promql/ast.js';
import { matcherText, selectorText } from '../../promql/strings.js';
import { formatDuration, rangeEndingAt, secondsIn, type TimeRange } from '../../util/duration.js';
import { listOf } from '../../util/words.js';
import { LOOK_BACK_SECONDS } from '../metric-names.js';

/** How long a sample stands for its series. */
const STALE_SECONDS = 300;
const SEARCH_STEPS = 120;
const MOST_SUGGESTED = 3;

const textOf = ({ label, operator, value }: Matcher): string =>
  matcherText(label.text, operator, value.value);

/** Why a selector has no series in `range`, which is one moment for an instant query. Undefined if it has some. */
export async function whyNoSeries(
  client: Client,
  node: Selector,
  range: TimeRange,
): Promise<string | undefined> {
  const metric = metricOf(node)?.text;
  // A shifted selector reads another time than the one that is probed.
  if (metric === undefined || node.offset || node.at !== undefined) return undefined;
  const matchers = node.matchers.filter(({ label }) => label.text !== '__name__');
  const selector = selectorText(metric, matchers.map(textOf));
  const seconds = Math.ceil(secondsIn(range) + (node.range?.seconds ?? STALE_SECONDS));
  if ((await instantQuery(client, presence(selector, seconds), range.end)).length > 0)
    return undefined;

  const wide = rangeEndingAt(range.end, Math.max(LOOK_BACK_SECONDS, seconds));
  const period = `the last ${formatDuration(secondsIn(wide))}`;
  for (const matcher of matchers.filter(({ operator }) => operator === '=' || operator === '=~')) {
    if ((await labelNames(client, selectorText(metric, [textOf(matcher)]), wide)).length > 0)
      continue;
    const values = await labelValues(client, matcher.label.text, selectorText(metric), wide);
    if (values.length === 0) continue;
    const nearest = nearestValues(matcher.value.value, values).map((value) =>
      JSON.stringify(value),
    );
    const offer = `The nearest ${nearest.length > 1 ? 'values are' : 'value is'} ${listOf(nearest, 'and')}`;
    return `No series of ${metric} has ${textOf(matcher)} in ${period}. ${offer}: correct the matcher, or the variable that fills it.`;
  }

  const last = await lastSample(client, selector, wide);
  if (last) {
    const subject = matchers.length > 0 ? `The series ${selector}` : `The metric ${metric}`;
    const when = `${last.toISOString().slice(0, 16).replace('T', ' ')} UTC, ${roughly(secondsIn({ start: last, end: range.end }))} ago`;
    // A window shorter than the scrape interval misses a series that is alive.
    return secondsIn({ start: last, end: range.end }) > STALE_SECONDS
      ? `${subject} stopped: the last sample was at ${when}. Check what sends it, or whether it was renamed.`
      : undefined;
  }
  return matchers.length > 1
    ? `No series of ${metric} has ${listOf(matchers.map(textOf), 'and')} together in ${period}. Drop or change one of these matchers.`
    : undefined;
}

/** The label API answers by storage block, so only a query tells when there were samples. */
const presence = (selector: string, seconds: number): string =>
  `count(last_over_time(${selector}[${seconds}s]))`;

/** Finds the last stretch that has a sample, and then the sample. */
async function lastSample(
  client: Client,
  selector: string,
  range: TimeRange,
): Promise<Date | undefined> {
  const step = Math.ceil(secondsIn(range) / SEARCH_STEPS);
  const [coarse] = await rangeQuery(client, presence(selector, step), range, `${step}s`);
  const [stretchEnd] = (coarse && samplesOf(coarse).at(-1)) ?? [];
  if (stretchEnd === undefined) return undefined;
  const end = new Date(Math.min(range.end.getTime(), (stretchEnd + STALE_SECONDS) * 1000));
  const stretch = rangeEndingAt(end, step + STALE_SECONDS);
  const [fine] = await rangeQuery(client, `max(timestamp(${selector}))`, stretch, '60s');
  const seconds = Number(fine && samplesOf(fine).at(-1)?.[1]);
  return Number.isFinite(seconds) ? new Date(seconds * 1000) : undefined;
}

function nearestValues(wanted: string, values: string[]): string[] {
  return values
    .map((value) => ({ value, cost: distance(wanted.toLowerCase(), value.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MOST_SUGGESTED)
    .map(({ value }) => value);
}

function roughly(seconds: number): string {
  const unit = seconds >= 2 * 86_400 ? 86_400 : seconds >= 2 * 3600 ? 3600 : 60;
  return formatDuration(Math.round(seconds / unit) * unit);
}
