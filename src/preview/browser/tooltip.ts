import type uPlot from 'uplot';
import { formatNumber } from '../../viewer/units.js';
import type { TimeChart } from '../view.js';
import { localTime } from './time.js';

const MOST_LINES = 12;
const OFFSET = 14;

const tooltip = element('div', 'tooltip');
tooltip.hidden = true;
document.body.append(tooltip);

export function showTooltip(plot: uPlot, { times, lines }: TimeChart, hidden: Set<number>): void {
  const { idx: at, left = -1, top = -1 } = plot.cursor;
  tooltip.hidden = typeof at !== 'number' || left < 0;
  if (typeof at !== 'number') return;
  const rows = lines
    .flatMap((line, index) => {
      const value = line.values[at];
      return hidden.has(index) || typeof value !== 'number' ? [] : [{ ...line, value }];
    })
    .sort((a, b) => b.value - a.value)
    .map(({ name, color, value, format }) => {
      const swatch = element('i', 'swatch');
      swatch.style.background = color;
      return element(
        'div',
        'line',
        swatch,
        element('span', '', name),
        element('b', '', formatNumber(value, format)),
      );
    });
  const more =
    rows.length > MOST_LINES
      ? [element('div', 'muted', `and ${rows.length - MOST_LINES} more`)]
      : [];
  const heading = element('div', 'muted', localTime(new Date((times[at] ?? 0) * 1000)));
  tooltip.replaceChildren(heading, ...rows.slice(0, MOST_LINES), ...more);

  const area = plot.over.getBoundingClientRect();
  const [x, y] = [area.left + left, area.top + top];
  const fitsRight = x + 2 * OFFSET + tooltip.offsetWidth < innerWidth;
  tooltip.style.left = `${Math.max(0, fitsRight ? x + OFFSET : x - OFFSET - tooltip.offsetWidth)}px`;
  tooltip.style.top = `${Math.min(y + OFFSET, innerHeight - tooltip.offsetHeight - OFFSET)}px`;
}

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
