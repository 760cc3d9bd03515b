import type { Line, TimeChart } from '../view.js';

/** Null is a gap, and undefined a time that only another query has. */
export type Values = (number | null | undefined)[];

/** How high each line is drawn at each time. */
export function heightsOf(
  { stacking, logarithmic, style }: Pick<TimeChart, 'stacking' | 'logarithmic' | 'style'>,
  lines: Line[],
): Values[] {
  const own = lines.map(({ values, foreign }) => {
    const column: Values = [...values];
    for (const at of foreign) column[at] = undefined;
    return column;
  });
  // A bar counts once, where it is. A line goes on between its points.
  const layers = style === 'lines' ? own.map(held) : own;
  const heights = stacking === 'none' ? own : stacked(layers, stacking === 'relative');
  if (!logarithmic || stacking === 'relative') return heights;
  return heights.map((column) =>
    column.map((value) => (typeof value === 'number' && value <= 0 ? null : value)),
  );
}

function held(column: Values): Values {
  let last: Values[number] = null;
  return column.map((value) => {
    if (value !== undefined) last = value;
    return last;
  });
}

function stacked(layers: Values[], asShares: boolean): Values[] {
  const tops: number[][] = [];
  for (const layer of layers) {
    const below = tops.at(-1);
    tops.push(layer.map((value, at) => (below?.[at] ?? 0) + (value ?? 0)));
  }
  const totals = tops.at(-1) ?? [];
  // Where nothing was measured, a stack of zeros would read as no traffic.
  const isGap = totals.map((_, at) => layers.every((layer) => typeof layer[at] !== 'number'));
  return tops.map((column) =>
    column.map((top, at) => {
      if (isGap[at]) return null;
      return asShares ? top / (totals[at] || 1) : top;
    }),
  );
}
