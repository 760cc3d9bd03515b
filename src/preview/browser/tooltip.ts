import type uPlot from 'uplot';
import { sum } from '../../viewer/reduce.js';
import { formatNumber } from '../../viewer/units.js';
import type { ChartEvent, TimeChart } from '../view.js';
import { isUnder, levelOf, type PlacedThreshold } from './annotations.js';
import { localTime } from './time.js';

const MOST_LINES = 12;
const MOST_EVENTS = 4;
const LONGEST_TEXT = 300;
const OFFSET = 14;

const tooltip = element('div', 'tooltip');
tooltip.hidden = true;
document.body.append(tooltip);

export function showTooltip(
  plot: uPlot,
  { times, lines, stacking, events = [] }: TimeChart,
  hidden: Set<number>,
  thresholds: PlacedThreshold[],
): void {
  const { idx: at, left = -1, top = -1 } = plot.cursor;
  tooltip.hidden = typeof at !== 'number' || left < 0;
  if (typeof at !== 'number') return;
  const total = sum(lines.map(({ values }, index) => (hidden.has(index) ? 0 : (values[at] ?? 0))));
  const shareOf = (value: number): string =>
    stacking === 'relative' && total !== 0
      ? ` (${formatNumber(value / total, { unit: 'UNIT_PERCENT_ZERO_ONE', decimals: 1 })})`
      : '';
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
        element('b', '', formatNumber(value, format) + shareOf(value)),
      );
    });
  const annotations = [
    ...thresholds
      .filter((line) => isUnder(plot, line, line.scale, top))
      .map((line) => annotationRow(line, levelOf(line))),
    ...events
      .filter((event) => isUnder(plot, event, 'x', left))
      .map((event) => annotationRow(event, periodOf(event))),
  ];
  const heading = element('div', 'muted', timeText(times[at] ?? 0));
  tooltip.replaceChildren(
    ...atMost(MOST_EVENTS, annotations),
    heading,
    ...atMost(MOST_LINES, rows),
  );

  const area = plot.over.getBoundingClientRect();
  const [x, y] = [area.left + left, area.top + top];
  const fitsRight = x + 2 * OFFSET + tooltip.offsetWidth < innerWidth;
  tooltip.style.left = `${Math.max(0, fitsRight ? x + OFFSET : x - OFFSET - tooltip.offsetWidth)}px`;
  tooltip.style.top = `${Math.min(y + OFFSET, innerHeight - tooltip.offsetHeight - OFFSET)}px`;
}

const timeText = (seconds: number): string => localTime(new Date(seconds * 1000));

const periodOf = ({ from, to }: ChartEvent): string =>
  to === undefined ? timeText(from) : `${timeText(from)} – ${timeText(to)}`;

function annotationRow({ name, text, color }: ChartEvent, place: string): HTMLElement {
  const row = element(
    'div',
    'event',
    element('strong', '', name),
    element('span', 'muted', ` ${place}`),
    element('p', '', text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text),
  );
  row.style.borderColor = color;
  return row;
}

const atMost = (most: number, rows: HTMLElement[]): HTMLElement[] =>
  rows.length > most
    ? [...rows.slice(0, most), element('div', 'muted', `and ${rows.length - most} more`)]
    : rows;

function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}
