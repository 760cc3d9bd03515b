import type { HeatGrid } from '../view.js';
import { markup, time, type Markup } from './markup.js';

export function heatmapHtml(grid: HeatGrid): Markup {
  const { across, down, isOverTime, showsNumbers, scale } = grid;
  const cells = grid.cells.map(
    ({ column, row, text, color }) =>
      markup`<i style="grid-area:${row + 1}/${column + 2};--color:${color}" title="${across[column]}, ${down[row]}: ${text}">${showsNumbers && text}</i>`,
  );
  const names = down.map(
    (name, row) => markup`<span style="grid-area:${row + 1}/1" title="${name}">${name}</span>`,
  );
  const places = [0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(share * (across.length - 1)));
  const times = [...new Set(places)].map((index) => time(across[index] ?? ''));
  const ticks = isOverTime
    ? markup`<div class="times" style="grid-area:${down.length + 1}/2/auto/-1">${times}</div>`
    : across.map(
        (name, column) =>
          markup`<span class="tick" style="grid-area:${down.length + 1}/${column + 2}" title="${name}">${name}</span>`,
      );
  return markup`<div class="heatmap" style="--columns:${across.length};--rows:${down.length}">${names}${cells}${ticks}</div>
    <div class="legend gradient">${scale.min}<i style="background:linear-gradient(to right,${scale.colors.join()})"></i>${scale.max}</div>`;
}
