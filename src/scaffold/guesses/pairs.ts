import type { PlanWidget } from '../../plan/format.js';
import { planUnitOf } from '../units.js';
import {
  aggregate,
  CHART_WINDOW,
  groupOf,
  rateOf,
  seriesOf,
  subtotalLabelOf,
  TILE_WINDOW,
} from './queries.js';
import { anyWord, FAILURE, isNoise, type Signal } from './signals.js';
import { phraseOf, titleOf, type Drawing, type Guess } from './widgets.js';

// Two metrics whose names differ only in their roles say more together.

const HIT = anyWord('hits?');
const MISS = anyWord('miss(es)?');
const SUCCESS = anyWord('success(es|ful)?|succeeded|ok|commit(s|ted)?');
const ATTEMPT = anyWord('requests?|calls|attempts|started|total|count');
const DURATION = anyWord('duration|time|latency');
const LIMIT = /(?<![^_])(max(imum)?|(limit|capacity|quota|total)(?![^_]))/;
const USAGE = anyWord(
  'used|usage|in_use|current|curr|connected|open|active|busy|length|size|depth',
);
const FILLER = anyWord('settings?|config|variables|global|stats?|status|num|count|bytes');

export function pairsOf(signals: Signal[]): Guess[] {
  const counts = signals.filter(
    (signal) => signal.kind === 'count' && !isNoise(signal) && !subtotalLabelOf(signal),
  );
  const limits = signals.filter(isLimit);
  const levels = signals.filter((signal) => signal.kind === 'level' && !isNoise(signal));
  return [
    ...counts.map(
      (each) => hitShare(each, counts) ?? failureShare(each, counts) ?? meanTime(each, counts),
    ),
    ...levels.map((each) => besideLimit(each, limits)),
  ].filter((pair) => pair !== undefined);
}

/** What a name is about, once the words for its role are gone. */
function subjectOf({ stem }: Signal, ...roles: RegExp[]): string {
  const rest = [...roles, FILLER].reduce(
    (text, role) => text.replace(new RegExp(role, 'g'), ''),
    stem,
  );
  const words = rest.split('_').filter(Boolean);
  return words
    .map((word) => word.replace(/ies$/, 'y').replace(/s$/, ''))
    .sort()
    .join('_');
}

const isLike = (a: Signal, b: Signal): boolean => a !== b && a.metric.unit === b.metric.unit;

function hitShare(hits: Signal, counts: Signal[]): Guess | undefined {
  if (!HIT.test(hits.stem)) return undefined;
  const misses = counts.find(
    (each) =>
      isLike(each, hits) && MISS.test(each.stem) && subjectOf(each, MISS) === subjectOf(hits, HIT),
  );
  if (!misses || (hits.isQuiet && misses.isQuiet)) return undefined;
  const drawing = drawShare(hits, [hits, misses], 'hits and misses');
  return { ...drawing, topic: 'hits', rank: 45, shown: [hits, misses] };
}

function failureShare(failures: Signal, counts: Signal[]): Guess | undefined {
  if (!FAILURE.test(failures.stem)) return undefined;
  const subject = subjectOf(failures, FAILURE, ATTEMPT);
  const others = counts.filter(
    (each) => isLike(each, failures) && !each.isQuiet && !FAILURE.test(each.stem),
  );
  const all = others.find((each) => subjectOf(each, ATTEMPT) === subject);
  const successes = others.find((each) => subjectOf(each, SUCCESS, ATTEMPT) === subject);
  const whole = all ? [all] : successes && [failures, successes];
  if (!whole) return undefined;
  const drawing = drawShare(failures, whole, all ? phraseOf(all.stem) : 'all');
  return {
    ...drawing,
    topic: 'failure share',
    rank: failures.isQuiet ? 35 : 48,
    shown: [failures],
  };
}

/** With no traffic the share is empty, not 0 or 100%. */
function drawShare(part: Signal, whole: Signal[], wholeName: string): Drawing {
  const share = (window: string): string => {
    const total = (signal: Signal): string => aggregate('sum', rateOf(signal, window));
    return `${total(part)} / (${whole.map(total).join(' + ')} > 0)`;
  };
  const names = whole.map(({ metric }) => metric.name).join(' plus ');
  const title = titleOf(part.stem);
  const shared: Partial<PlanWidget> = {
    description: `${part.metric.name} as a share of ${names}. They were paired by their names.`,
    unit: 'ratio',
  };
  return {
    widget: {
      title: `${title}, share of ${wholeName}`,
      type: 'lineChart',
      promql: share(CHART_WINDOW),
      ...shared,
    },
    headline: {
      title: `${title}, share now`,
      type: 'gauge',
      promql: share(TILE_WINDOW),
      ...shared,
    },
  };
}

function meanTime(time: Signal, counts: Signal[]): Guess | undefined {
  if (!time.metric.unit?.endsWith('seconds') || time.isQuiet) return undefined;
  const subject = subjectOf(time, DURATION);
  const events = counts.find(
    (each) => !each.metric.unit && hasSameLabels(each, time) && subjectOf(each) === subject,
  );
  if (!events) return undefined;
  const total = (signal: Signal): string =>
    aggregate('sum', rateOf(signal, CHART_WINDOW), groupOf(time));
  const widget: PlanWidget = {
    title: `${titleOf(time.stem)} mean`,
    description: `${time.metric.name} divided by ${events.metric.name}. They were paired by their names.`,
    type: 'lineChart',
    promql: `${total(time)} / (${total(events)} > 0)`,
    unit: planUnitOf(time.metric),
  };
  return { widget, topic: 'latency', rank: 44, shown: [time] };
}

/** A limit stands still, and a limit of 0 means none. A `max` that moves is a peak. */
function isLimit({ metric: { name, idle, behaviour }, kind }: Signal): boolean {
  if (idle || !LIMIT.test(name) || kind === 'distribution') return false;
  return behaviour === 'constant' || (behaviour === undefined && kind === 'level');
}

function hasSameLabels(a: Signal, b: Signal): boolean {
  const labelsOf = ({ metric }: Signal): string => Object.keys(metric.labels).sort().join();
  return labelsOf(a) === labelsOf(b);
}

function besideLimit(used: Signal, limits: Signal[]): Guess | undefined {
  if (limits.includes(used) || subtotalLabelOf(used)) return undefined;
  const subject = subjectOf(used, USAGE);
  const limit = limits.find(
    (each) =>
      isLike(each, used) &&
      subjectOf(each, LIMIT, USAGE) === subject &&
      // `connections_total` beside `connections_open` is a count that happened to stand still.
      (each.metric.type === 'gauge' || each.metric.unit === 'bytes') &&
      Object.keys(each.metric.labels).every((label) => label in used.metric.labels),
  );
  if (!limit) return undefined;
  // Each limit is compared with what is used under it, so that one full member shows.
  const labels = Object.keys(limit.metric.labels);
  const amount = hasSameLabels(used, limit)
    ? seriesOf(used)
    : aggregate('sum', seriesOf(used), ...labels);
  const share = `${amount} / (${seriesOf(limit)} > 0)`;
  const limitName = limit.metric.type === 'gauge' ? phraseOf(limit.stem) : 'total';
  const title = titleOf(used.stem);
  const shared: Partial<PlanWidget> = {
    description: `${used.metric.name} as a share of ${limit.metric.name}, where it is highest. They were paired by their names.`,
    unit: 'ratio',
  };
  return {
    widget: {
      title: `${title}, share of ${limitName}`,
      type: 'lineChart',
      promql: aggregate('max', share, groupOf(limit)),
      ...shared,
    },
    headline: {
      title: `${title}, share now`,
      type: 'gauge',
      promql: aggregate('max', share),
      ...shared,
    },
    topic: 'limits',
    rank: used.metric.idle ? 33 : 47 - (used.isQuiet ? 8 : 0),
    shown: [used, limit],
  };
}
