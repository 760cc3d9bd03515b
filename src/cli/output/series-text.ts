import type { Sample, Series } from '../../coralogix/metrics.js';
import { samplesOf } from '../../coralogix/metrics.js';
import { equalityMatchers, selectorText } from '../../promql/strings.js';
import type { Columns } from './table.js';

function seriesName({ metric: { __name__, ...labels } }: Series): string {
  return selectorText(__name__, equalityMatchers(labels));
}

const of =
  (read: (samples: Sample[], series: Series) => unknown) =>
  (row: object): unknown =>
    read(samplesOf(row as Series), row as Series);

const extreme = (pick: (a: number, b: number) => number): Columns[string] =>
  of((samples) =>
    samples.length > 0
      ? String(
          samples
            .map(([, value]) => Number(value.replace('Inf', 'Infinity')))
            .reduce((a, b) => pick(a, b)),
        )
      : '',
  );

export const INSTANT_COLUMNS: Columns = {
  Series: of((_, series) => seriesName(series)),
  Value: of((samples) => samples.at(-1)?.[1]),
};

export const RANGE_COLUMNS: Columns = {
  Series: of((_, series) => seriesName(series)),
  Samples: of((samples) => samples.length),
  Min: extreme(Math.min),
  Max: extreme(Math.max),
  Last: of((samples) => samples.at(-1)?.[1]),
};
