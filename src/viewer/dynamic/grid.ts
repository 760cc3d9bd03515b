import type { ResultRow } from '../../coralogix/dataprime.js';
import type { Heatmap, ObservationField } from '../../dashboard/model.js';
import type { Answer } from '../answer.js';
import { REDUCERS } from '../reduce.js';
import { secondsOf } from '../series.js';
import { formatNumber } from '../units.js';
import {
  FieldError,
  fromEach,
  labelColumns,
  labelsOf,
  numberIn,
  requireColumns,
  timeColumn,
  valueColumns,
  type Column,
} from './result.js';

/** A place on an axis. A time is in Unix seconds. */
export type Tick = string | number;

export interface Grid {
  across: Tick[];
  /** From the top. */
  down: Tick[];
  cells: GridCell[];
}

interface GridCell {
  x: Tick;
  y: Tick;
  value: number;
}

const MOST_TIMES = 1500;

export function gridIn(heatmap: Heatmap, answers: Answer[], notes: string[]): Grid {
  const found = fromEach(answers, notes, (result) => {
    const { valueField, xAxisFields, yAxisFields } = heatmap;
    const named = (fields?: ObservationField[]): Column[] | undefined =>
      fields?.length ? requireColumns(result, fields) : undefined;
    const [column] = valueColumns(result, valueField && [valueField]);
    const across = named(xAxisFields) ?? [timeColumn(result)];
    const down = named(yAxisFields) ?? labelColumns(result);
    if (down.length === 0) throw new FieldError('A heatmap needs two axes, and this has one.');
    return result.rows.flatMap((row) => {
      const value = numberIn(column?.of(row));
      return value === undefined ? [] : [{ x: tickOf(row, across), y: tickOf(row, down), value }];
    });
  });
  const cells = merged(found);
  const grid = {
    across: axisOf(cells.map(({ x }) => x)),
    down: axisOf(cells.map(({ y }) => y)),
    cells,
  };
  const unit = heatmap.histogramBucketUnit?.replace('HEATMAP_HISTOGRAM_BUCKET_', '');
  if (!unit || unit === 'UNIT_UNSPECIFIED') return grid;
  if (grid.down.every(isBound)) return byBucket(grid, unit);
  return grid.across.every(isBound) ? transposed(byBucket(transposed(grid), unit), true) : grid;
}

function tickOf(row: ResultRow, columns: Column[]): Tick {
  const seconds = columns.length === 1 ? secondsOf(columns[0]?.of(row)) : undefined;
  return seconds ?? Object.values(labelsOf(row, columns)).join(', ');
}

const keyOf = (x: Tick, y: Tick | undefined): string => JSON.stringify([x, y]);

function merged(cells: GridCell[]): GridCell[] {
  const byPlace = new Map<string, GridCell>();
  for (const { x, y, value } of cells)
    byPlace.set(keyOf(x, y), { x, y, value: value + (byPlace.get(keyOf(x, y))?.value ?? 0) });
  return [...byPlace.values()];
}

const boundOf = (tick: Tick): number => Number(String(tick).replace(/Inf$/, 'Infinity'));
const isBound = (tick: Tick): boolean =>
  typeof tick === 'string' && tick !== '' && !Number.isNaN(boundOf(tick));

function axisOf(all: Tick[]): Tick[] {
  const ticks = [...new Set(all)];
  if (ticks.every((tick) => typeof tick === 'number')) return withGaps(ticks.sort((a, b) => a - b));
  if (ticks.every(isBound)) return ticks.sort((a, b) => boundOf(a) - boundOf(b));
  return ticks.sort((a, b) => String(a).localeCompare(String(b), 'en', { numeric: true }));
}

/** A bucket with no rows keeps its place, so that a silence shows. */
function withGaps(times: number[]): number[] {
  const gaps = times.slice(1).map((time, index) => time - (times[index] ?? time));
  const step = REDUCERS.min(gaps);
  if (REDUCERS.sum(gaps) / step > MOST_TIMES) return times;
  return times.flatMap((time, index) => {
    const length = Math.round((gaps[index] ?? 0) / step) || 1;
    return Array.from({ length }, (_, at) => (at === 0 ? time : time + at * step));
  });
}

/** A cumulative bucket holds all those below it, and a cell shows only its own. */
function byBucket({ across, down, cells }: Grid, unit: string): Grid {
  const totals = new Map(cells.map(({ x, y, value }) => [keyOf(x, y), value]));
  const nameOf = (tick: Tick): string => `≤ ${formatNumber(boundOf(tick), { unit })}`;
  return {
    across,
    down: down.map(nameOf).reverse(),
    cells: cells.map(({ x, y, value }) => {
      const below = totals.get(keyOf(x, down[down.indexOf(y) - 1])) ?? 0;
      return { x, y: nameOf(y), value: Math.max(0, value - below) };
    }),
  };
}

const transposed = ({ across, down, cells }: Grid, reverses = false): Grid => ({
  across: reverses ? down.toReversed() : down,
  down: across,
  cells: cells.map(({ x, y, value }) => ({ x: y, y: x, value })),
});
