import type { Aggregation } from '../ast.js';
import type { Evaluator } from './evaluator.js';
import { failure } from './errors.js';
import { nonEmpty, type Grid, type Scalar, type Track } from './grid.js';
import { requireLabelName } from './label-functions.js';
import { dropping, groupBy, keeping, NAME, withLabel, type Group } from './labels.js';
import { floatText, plainFloatText } from './numbers.js';
import type { Labels } from './series.js';
import {
  byValue,
  deviation,
  maximum,
  mean,
  minimum,
  quantile,
  sum,
  variance,
} from './statistics.js';

type Reducer = (values: Float64Array, parameter: number) => number;

const count: Reducer = (values) => values.length;

/** In Prometheus 2.42 a group of one has no spread, even if its value is NaN. */
const spread =
  (measure: Reducer): Reducer =>
  (values, parameter) =>
    values.length === 1 ? 0 : measure(values, parameter);

const REDUCERS = new Map<string, Reducer>(
  Object.entries({
    sum,
    count,
    quantile,
    avg: mean,
    min: minimum,
    max: maximum,
    stddev: spread(deviation),
    stdvar: spread(variance),
    group: (): number => 1,
  }),
);

export const hasAggregation = (name: string): boolean =>
  REDUCERS.has(name) || ['topk', 'bottomk', 'count_values'].includes(name);

export function aggregate(evaluator: Evaluator, { name, args, grouping }: Aggregation): Track[] {
  const { grid } = evaluator;
  const tracks = evaluator.vector(args.at(-1));
  const without = grouping?.without ?? false;
  const names = grouping?.labels.map(({ text }) => text) ?? [];
  const groupsOf = (members: Track[], kept = names): Group<Track>[] => [
    ...groupBy(members, ({ labels }): Labels =>
      without ? dropping(labels, [NAME, ...names]) : keeping(labels, kept),
    ).values(),
  ];

  if (name.text === 'count_values') {
    const label = evaluator.string(args[0]);
    requireLabelName(label, 'count_values()');
    const split = tracks.flatMap((track) => splitByValue(grid, track, label));
    return groupsOf(split, [...names, label]).map((group) => reduce(grid, group, count));
  }
  const parameters = args.length > 1 ? evaluator.scalar(args[0]) : undefined;
  const reducer = REDUCERS.get(name.text);
  if (reducer) return groupsOf(tracks).map((group) => reduce(grid, group, reducer, parameters));
  const unfit = parameters?.find((size) => !(Math.abs(size) <= 2 ** 63));
  if (unfit !== undefined) throw failure(`${name.text} cannot keep ${floatText(unfit)} series`);
  const order = byValue(name.text === 'topk' ? 'falling' : 'rising');
  return nonEmpty(
    groupsOf(tracks).flatMap(({ members }) => leaders(grid, members, order, parameters)),
  );
}

function reduce(
  grid: Grid,
  { labels, members }: Group<Track>,
  reducer: Reducer,
  parameters?: Scalar,
): Track {
  const values = new Float64Array(members.length);
  return grid.track(labels, (step) => {
    grid.budget.spendTime(members.length);
    let length = 0;
    for (const member of members) if (member.has(step)) values[length++] = member.at(step);
    return length === 0
      ? undefined
      : reducer(values.subarray(0, length), parameters?.[step] ?? NaN);
  });
}

/** In order of rank when there is one step, which is the order that an instant query shows. */
function leaders(
  grid: Grid,
  members: Track[],
  order: (a: number, b: number) => number,
  sizes?: Scalar,
): Track[] {
  const picked = new Map<Track, Track>();
  for (let step = 0; step < grid.steps; step++) {
    const ranked = grid.presentAt(members, step).sort((a, b) => order(a.at(step), b.at(step)));
    for (const member of ranked.slice(0, Math.max(0, sizes?.[step] ?? 0))) {
      const track = picked.get(member) ?? grid.emptyTrack(member.labels);
      picked.set(member, track);
      track.set(step, member.at(step));
    }
  }
  return [...picked.values()];
}

function splitByValue(grid: Grid, source: Track, label: string): Track[] {
  const byText = new Map<string, Track>();
  for (let step = 0; step < grid.steps; step++) {
    if (!source.has(step)) continue;
    const text = plainFloatText(source.at(step));
    const track = byText.get(text) ?? grid.emptyTrack(withLabel(source.labels, label, text));
    byText.set(text, track);
    track.set(step, 1);
  }
  return [...byText.values()];
}
