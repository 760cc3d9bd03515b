import type { Metric } from '../../telemetry/snapshot.js';
import { pairsOf } from './pairs.js';
import { anyWord, isNoise, signalsOf, type Signal } from './signals.js';
import { topicOf } from './topics.js';
import { drawCounts, drawSignal, type Guess } from './widgets.js';

const MOST_GUESSES = 12;
const LOWEST_RANK = 25;
const MOST_LINES = 6;
/** What a guess loses for each better one like it, so that the dashboard answers many questions. */
const REPEAT_PENALTY = { topic: 4, part: 2, quiet: 1.5 };
const DIRECTION = anyWord(
  'in(put|bound)?|out(put|bound)?|sent|received|[rt]x|reads?|writes?|user|sys',
);

/** The best widgets for metrics that no recipe knows, best first. `all` may hold their limits and totals. */
export function guessWidgets(unknown: Metric[], all: Metric[], service: string): Guess[] {
  const signals = signalsOf(all, service);
  const isUnknown = ({ metric }: Signal): boolean => unknown.includes(metric);
  const pairs = pairsOf(signals).filter(({ shown }) => isUnknown(shown[0]));
  // A share that has stood at zero may not make the cut, so its failures stay in the running.
  const paired = new Set(
    pairs.flatMap(({ topic, shown }) =>
      topic === 'failure share' && shown[0].isQuiet ? [] : shown,
    ),
  );
  const singles = signals
    .filter((signal) => isUnknown(signal) && !paired.has(signal) && !isNoise(signal))
    .flatMap((signal): Guess[] => {
      const found = topicOf(signal);
      if (!found) return [];
      const rank = found.rank - (isUnused(signal, signals) ? 8 : 0);
      return [{ ...drawSignal(signal), ...found, rank, shown: [signal] }];
    })
    .sort((a, b) => b.rank - a.rank);
  return mostVaried([...pairs, ...withSiblingsJoined(singles)]);
}

const partOf = ({ stem }: Signal): string => stem.replace(/_.*/, '');

/** No failures is good news only where something beside them is at work. */
function isUnused(signal: Signal, signals: Signal[]): boolean {
  const isBusy = (other: Signal): boolean => !other.isQuiet && partOf(other) === partOf(signal);
  return signal.isQuiet && signal.stem.split('_').length > 2 && !signals.some(isBusy);
}

/** The title's words for the counts that share a chart with this one. */
function sharedStem({ topic, shown: [signal] }: Guess): string | undefined {
  const { kind, stem, isQuiet } = signal;
  if (kind !== 'count') return undefined;
  if (isQuiet) return topic === 'failures' ? 'errors_and_failures' : 'other_events';
  if (topic === 'failures' || topic === 'strain') return undefined;
  const undirected = stem.replace(DIRECTION, '').replace(/^_|_$|_(?=_)/, '');
  if (undirected !== stem) return undirected || undefined;
  return /^(.+_.+)_[^_]+$/.exec(stem)?.[1];
}

/** Two names that differ in one word, as one: `net_input_and_output`. */
function bothStems(signals: Signal[]): string | undefined {
  const [a = [], b = []] = signals.map(({ stem }) => stem.split('_'));
  const differences = a.filter((word, index) => word !== b[index]).length;
  if (signals.length !== 2 || a.length !== b.length || differences !== 1) return undefined;
  return a.map((word, index) => (word === b[index] ? word : `${word}_and_${b[index]}`)).join('_');
}

function withSiblingsJoined(singles: Guess[]): Guess[] {
  const charts = new Map<string | Guess, [Guess, ...Guess[]]>();
  for (const single of singles) {
    const stem = sharedStem(single);
    const key = stem === undefined ? single : `${stem} ${single.shown[0].metric.unit}`;
    const chart = charts.get(key);
    if (!chart) charts.set(key, [single]);
    else if (chart.length < MOST_LINES && single.rank >= LOWEST_RANK) chart.push(single);
  }
  return [...charts.values()].map(([best, ...others]) => {
    if (others.length === 0) return best;
    const shown: Guess['shown'] = [best.shown[0], ...others.map((each) => each.shown[0])];
    const rank = best.rank + others.length;
    return {
      ...drawCounts(bothStems(shown) ?? sharedStem(best) ?? '', shown),
      topic: best.topic,
      rank,
      shown,
    };
  });
}

function mostVaried(candidates: Guess[]): Guess[] {
  const chosen: Guess[] = [];
  const rankNow = ({ rank, topic, shown: [signal] }: Guess): number =>
    chosen.reduce(
      (left, { topic: taken, shown: [other] }) =>
        left -
        (taken === topic ? REPEAT_PENALTY.topic : 0) -
        (taken === topic && partOf(other) === partOf(signal) ? REPEAT_PENALTY.part : 0) -
        (other.isQuiet && signal.isQuiet ? REPEAT_PENALTY.quiet : 0),
      rank,
    );
  while (chosen.length < MOST_GUESSES) {
    const [best] = candidates
      .filter(({ widget }) => !chosen.some((each) => each.widget.title === widget.title))
      .map((candidate) => ({ ...candidate, rank: rankNow(candidate) }))
      .sort((a, b) => b.rank - a.rank);
    if (!best || best.rank < LOWEST_RANK) break;
    chosen.push(best);
  }
  return chosen;
}
