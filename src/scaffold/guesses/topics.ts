import { anyWord, FAILURE, type Signal } from './signals.js';

/** A question that someone on call asks, and the words of the metrics that answer it. */
interface Topic {
  name: string;
  kind: Signal['kind'];
  words: RegExp;
  rank: number;
  /** Whether it is worth showing though it has stood still. */
  evenIfQuiet?: boolean;
}

const topic = (
  name: string,
  kind: Signal['kind'],
  rank: number,
  words: string,
  evenIfQuiet = false,
): Topic => ({ name, kind, rank, words: anyWord(words), evenIfQuiet });

export const YES_OR_NO = anyWord('has_\\w+|(is_)?(healthy|ready|alive)$');
export const IN_USE = anyWord(
  'connections?|conns|connected|clients|sessions|(num)?backends|in_?flight|locks|active|running|busy|workers',
);
const WORK =
  'requests?|quer(y|ies)|commands?|calls|transactions?|xact|commit(s|ted)?|operations|ops|messages|jobs?|tasks?|orders|processed|handled|completed|appended|ingested';

/** The first that fits is the metric's. */
const TOPICS: Topic[] = [
  { name: 'failures', kind: 'count', rank: 46, words: FAILURE, evenIfQuiet: true },
  topic(
    'strain',
    'count',
    44,
    'evict\\w+|retr(y|ies|ied)|restarts|throttled|slow|stalls|elections|leader_changes|reconnects|redeliver\\w+',
    true,
  ),
  topic('cpu', 'count', 35, 'cpu'),
  topic('time spent', 'count', 27, 'time|duration'),
  topic('work', 'count', 43, WORK),
  topic('connections', 'count', 32, 'connections|sessions'),
  topic('transfer', 'count', 35, 'net|network|sent|received|reads?|writes?|written|hits?|puts?'),
  topic('events', 'count', 33, '.*'),
  topic('latency', 'distribution', 44, `${WORK}|f?sync|processing|latency`),
  topic('latency', 'distribution', 37, 'duration|time|wait'),
  topic('spread', 'distribution', 28, '.*'),
  topic('health', 'level', 51, YES_OR_NO.source, true),
  topic(
    'backlog',
    'level',
    43,
    'lag|pending|backlog$|waiting|blocked|queued|unacked|queue_(length|size|depth)|oldest|behind',
    true,
  ),
  { name: 'failures', kind: 'level', rank: 36, words: FAILURE, evenIfQuiet: true },
  topic('timings', 'level', 27, 'duration|time|latency'),
  topic('memory', 'level', 37, 'memory|mem|heap'),
  { name: 'in use', kind: 'level', rank: 41, words: IN_USE, evenIfQuiet: true },
  topic('storage', 'level', 39, 'size|disk|storage|free|available|usage|utilization'),
  topic('contents', 'level', 37, 'keys|items|series|entries|documents|objects|rows', true),
  topic('levels', 'level', 30, '.*'),
];
const DETAIL = anyWord(
  'debug\\w*|internal|allocator|children|thread|lazyfree|metadata|overhead|startup|gc|sd|defrag|buffers?',
);
/** The topics in which a level of zero is news. In any other it is a feature that is not used. */
const GOOD_AT_ZERO = ['health', 'backlog', 'failures'];
const QUIET_PENALTY = 6;

/** Undefined for a metric that has stood still and would say nothing. */
export function topicOf(signal: Signal): { topic: string; rank: number } | undefined {
  const { stem, kind, isQuiet, metric } = signal;
  const found = TOPICS.find((each) => each.kind === kind && each.words.test(stem));
  if (!found || (isQuiet && !found.evenIfQuiet)) return undefined;
  if (metric.idle && kind === 'level' && !GOOD_AT_ZERO.includes(found.name)) return undefined;
  const penalty =
    stem.split('_').length / 2 +
    (DETAIL.test(stem) ? 9 : 0) +
    (isQuiet ? QUIET_PENALTY : 0) +
    (metric.idle && kind === 'level' ? 3 : 0);
  return { topic: found.name, rank: found.rank - penalty };
}
