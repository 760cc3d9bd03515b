import type { Heatmap } from '../../dashboard/model.js';
import type { Grid, Tick } from '../../viewer/dynamic/grid.js';
import { formatIn } from '../../viewer/dynamic/text.js';
import { REDUCERS } from '../../viewer/reduce.js';
import { formatNumber } from '../../viewer/units.js';
import { gradientOf, shadeAt } from '../pictures/colors.js';
import type { HeatGrid } from '../view.js';

const MOST_ROWS = 100;

export function heatmapOf(look: Heatmap, grid: Grid, notes: string[]): HeatGrid {
  const { across, cells } = grid;
  const down = grid.down.slice(0, MOST_ROWS);
  if (down.length < grid.down.length)
    notes.push(`Showing ${down.length} of ${grid.down.length} rows.`);
  const values = cells.map(({ value }) => value).filter(Number.isFinite);
  const { colorAxisMin: min = REDUCERS.min(values), colorAxisMax: max = REDUCERS.max(values) } =
    look;
  const stretch = look.scaleType === 'SCALE_TYPE_LOGARITHMIC' ? Math.log1p : Number;
  const shareOf = (value: number): number =>
    Math.min(1, stretch(Math.max(0, value - min)) / stretch(max - min) || 0);
  const colors = gradientOf(look.colorRange ?? look.preset);
  const text = (value: number): string => formatNumber(value, formatIn(look));
  const columns = new Map(across.map((tick, index) => [tick, index]));
  return {
    kind: 'heatmap',
    across: across.map(nameOf),
    down: down.map(nameOf),
    isOverTime: across.every((tick) => typeof tick === 'number'),
    cells: cells
      .filter(({ y }) => down.includes(y))
      .map(({ x, y, value }) => ({
        column: columns.get(x) ?? 0,
        row: down.indexOf(y),
        text: text(value),
        color: shadeAt(colors, shareOf(value)),
      })),
    showsNumbers: look.showNumbers ?? false,
    scale: { min: text(min), max: text(max), colors },
  };
}

const nameOf = (tick: Tick): string =>
  typeof tick === 'number' ? new Date(tick * 1000).toISOString() : tick;
