import type { Grid, Scalar, Track } from './grid.js';
import { dropping, groupBy, labelValue, unnamed } from './labels.js';
import { parseFloatText } from './numbers.js';
import { byValue, quantileOutOfRange } from './statistics.js';

interface Bucket {
  bound: number;
  count: number;
}

export function histogramQuantile(grid: Grid, fractions: Scalar, tracks: Track[]): Track[] {
  const rising = byValue('rising');
  const bounded = tracks
    .flatMap((track) => {
      const bound = parseFloatText(labelValue(track.labels, 'le'));
      return bound === undefined ? [] : { track, bound };
    })
    .sort((a, b) => rising(a.bound, b.bound));
  const histograms = groupBy(bounded, ({ track }) => dropping(track.labels, ['le']));
  return grid.merged(
    [...histograms.values()].map(({ labels, members }) =>
      grid.track(unnamed(labels), (step) => {
        const buckets: Bucket[] = [];
        for (const { track, bound } of members) {
          if (!track.has(step)) continue;
          const previous = buckets.at(-1);
          // le="1" and le="1.0" are one bucket.
          if (previous?.bound === bound) previous.count += track.at(step);
          else buckets.push({ bound, count: track.at(step) });
        }
        const fraction = fractions[step] ?? NaN;
        return buckets.length === 0
          ? undefined
          : (quantileOutOfRange(fraction) ?? interpolate(buckets, fraction));
      }),
    ),
  );
}

function interpolate(buckets: Bucket[], fraction: number): number {
  // Buckets scraped at slightly different moments can dip, which a cumulative count cannot.
  let highest = -Infinity;
  for (const bucket of buckets) {
    if (bucket.count > highest) highest = bucket.count;
    else if (bucket.count < highest) bucket.count = highest;
  }
  const total = buckets.pop();
  const widest = buckets.at(-1);
  if (total?.bound !== Infinity || !widest || total.count === 0) return NaN;
  const rank = fraction * total.count;
  const index = buckets.findIndex(({ count }) => count >= rank);
  const holder = buckets[index];
  if (!holder) return widest.bound;
  if (index === 0 && holder.bound <= 0) return holder.bound;
  const below = buckets[index - 1] ?? { bound: 0, count: 0 };
  return (
    below.bound +
    (holder.bound - below.bound) * ((rank - below.count) / (holder.count - below.count))
  );
}
