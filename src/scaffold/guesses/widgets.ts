import type { PlanWidget } from '../../plan/format.js';
import { listOf } from '../../util/words.js';
import { planUnitOf, unitsPerSecond } from '../units.js';
import {
  aggregate,
  CHART_WINDOW,
  groupOf,
  operationOf,
  rateOf,
  seriesOf,
  subtotalLabelOf,
  TILE_WINDOW,
} from './queries.js';
import type { Signal } from './signals.js';
import { YES_OR_NO } from './topics.js';

// A title repeats the metric's own words and a description gives its name, as its meaning is not known.

export interface Drawing {
  widget: PlanWidget;
  /** The same as one number, for a dashboard that has too few. */
  headline?: PlanWidget;
}

export interface Guess extends Drawing {
  topic: string;
  rank: number;
  /** The metrics that need no other widget beside this one. */
  shown: [Signal, ...Signal[]];
}

const ACRONYM = /\b(api|cpu|db|dns|fd|gc|grpc|http|io|mvcc|os|rpc|rss|sql|tcp|tls|tsdb|ttl|wal)\b/g;
const OPERATIONS = { sum: 'sum', min: 'lowest', max: 'highest' };

export const phraseOf = (stem: string): string =>
  stem.replace(/_+/g, ' ').replace(ACRONYM, (word) => word.toUpperCase());

export function titleOf(stem: string): string {
  const phrase = phraseOf(stem);
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

export function drawSignal(signal: Signal): Drawing {
  if (signal.kind === 'level') return drawLevel(signal);
  return signal.kind === 'count' ? drawCount(signal) : drawDistribution(signal);
}

/** Several counts of one unit, a line for each. */
export function drawCounts(stem: string, signals: [Signal, ...Signal[]]): Drawing {
  const names = signals.map(({ metric }) => metric.name);
  return {
    widget: {
      title: rateTitle(stem, signals[0]),
      description: `The rates of ${listOf(names, 'and')}.`,
      type: 'lineChart',
      queries: signals.map((signal) => ({
        name: titleOf(signal.stem),
        promql: aggregate('sum', rateOf(signal, CHART_WINDOW), subtotalLabelOf(signal)),
      })),
      unit: planUnitOf(signals[0].metric),
    },
  };
}

const isTime = ({ metric }: Signal): boolean =>
  metric.unit === 'seconds' || unitsPerSecond(metric) > 1;

function rateTitle(stem: string, signal: Signal): string {
  const measure = isTime(signal) ? 'time' : signal.metric.unit;
  const isSaid = measure === undefined || stem.includes(measure);
  return `${titleOf(stem)}${isSaid ? '' : ` ${measure}`} per second`;
}

function drawCount(signal: Signal): Drawing {
  const { name, type } = signal.metric;
  const title = rateTitle(signal.stem, signal);
  const reason = type === 'gauge' ? ', which is taken to be a count' : '';
  const shared = { description: `The rate of ${name}${reason}.`, unit: planUnitOf(signal.metric) };
  const promql = aggregate('sum', rateOf(signal, CHART_WINDOW), groupOf(signal));
  const now = aggregate('sum', rateOf(signal, TILE_WINDOW), subtotalLabelOf(signal));
  return {
    widget: { title, type: 'lineChart', promql, ...shared },
    headline: { title: `${title} now`, type: 'gauge', promql: now, ...shared },
  };
}

function drawLevel(signal: Signal): Drawing {
  const { metric, stem } = signal;
  const title = titleOf(stem);
  const operation = operationOf(signal);
  const isWhole = !metric.unit && (operation === 'sum' || YES_OR_NO.test(stem));
  const shared = {
    description: `The ${OPERATIONS[operation]} of the series of ${metric.name}.`,
    unit: planUnitOf(metric),
    decimals: isWhole ? 0 : undefined,
  };
  const promql = aggregate(operation, seriesOf(signal), groupOf(signal));
  const now = aggregate(operation, seriesOf(signal), subtotalLabelOf(signal));
  return {
    widget: { title, type: 'lineChart', promql, ...shared },
    headline: { title: `${title} now`, type: 'gauge', promql: now, ...shared },
  };
}

function drawDistribution(signal: Signal): Drawing {
  const { name, type, series } = signal.metric;
  const group = groupOf(signal);
  const total = (suffix: string, ...by: string[]): string =>
    aggregate('sum', rateOf(signal, CHART_WINDOW, suffix), ...by, group);
  const chart = (figure: string, promql: string): Drawing => ({
    widget: {
      title: `${titleOf(signal.stem)} ${figure}`,
      description: `From the ${type} ${name}.`,
      type: 'lineChart',
      promql,
      unit: planUnitOf(signal.metric),
    },
  });
  if (type === 'histogram') {
    return chart('p95', `histogram_quantile(0.95, ${total('_bucket', 'le')})`);
  }
  if (series.includes(`${name}_sum`) && series.includes(`${name}_count`)) {
    return chart('mean', `${total('_sum')} / ${total('_count')}`);
  }
  return chart('by quantile', aggregate('max', seriesOf(signal), 'quantile'));
}
