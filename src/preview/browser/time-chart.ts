import uPlot from 'uplot';
import { sum } from '../../viewer/reduce.js';
import { binarySteps, formatNumber, type NumberFormat } from '../../viewer/units.js';
import type { Line, TimeChart } from '../view.js';
import { tickLabel } from './time.js';
import { showTooltip } from './tooltip.js';

type Values = (number | null | undefined)[];

const FONT = '11px system-ui, sans-serif';
const CHARACTER_WIDTH = 6.6;

const themed = (name: string) => (): string =>
  getComputedStyle(document.body).getPropertyValue(name);
const unitOf = ({ unit, customUnit }: NumberFormat): string => `${unit} ${customUnit}`;

export function drawTimeChart(container: HTMLElement): void {
  const chart = JSON.parse(container.dataset.chart ?? '') as TimeChart;
  const area = container.querySelector<HTMLElement>('.plot');
  if (!area) return;
  const hidden = new Set<number>();
  let plot: uPlot | undefined;

  const draw = (): void => {
    plot?.destroy();
    // A chart in a collapsed section has no size until it opens.
    const { clientWidth: width, clientHeight: height } = area;
    plot =
      width > 0
        ? new uPlot({ ...optionsFor(chart, hidden), width, height }, dataOf(chart, hidden), area)
        : undefined;
  };
  new ResizeObserver(draw).observe(area);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', draw);
  container.querySelectorAll('button.key').forEach((key, index) =>
    key.addEventListener('click', () => {
      if (!hidden.delete(index)) hidden.add(index);
      key.ariaPressed = String(!hidden.has(index));
      draw();
    }),
  );
}

/** In reverse, so that in a stack the lower areas are painted over the higher ones. */
function dataOf(
  { times, lines, stacking, logarithmic }: TimeChart,
  hidden: Set<number>,
): uPlot.AlignedData {
  const shown = lines.filter((_, index) => !hidden.has(index));
  const totalAt = (at: number, count: number): number =>
    sum(shown.slice(0, count).map(({ values }) => values[at] ?? 0));
  const columns = shown.map(({ values, foreign }, index): Values => {
    if (stacking === 'absolute') return times.map((_, at) => totalAt(at, index + 1));
    if (stacking === 'relative')
      return times.map((_, at) => totalAt(at, index + 1) / totalAt(at, shown.length) || 0);
    const column: Values = values.map((value) =>
      logarithmic && value !== null && value <= 0 ? null : value,
    );
    for (const at of foreign) column[at] = undefined;
    return column;
  });
  return [times, ...columns.reverse()];
}

function optionsFor(
  chart: TimeChart,
  hidden: Set<number>,
): Omit<uPlot.Options, 'width' | 'height'> {
  const shown = chart.lines.filter((_, index) => !hidden.has(index));
  const isStacked = chart.stacking !== 'none';
  const formats = new Map(shown.map(({ format }) => [unitOf(format), format]));
  const scales: [string, NumberFormat][] = isStacked
    ? [
        [
          'stack',
          chart.stacking === 'relative'
            ? { unit: 'UNIT_PERCENT_ZERO_ONE' }
            : (shown[0]?.format ?? {}),
        ],
      ]
    : [...formats];
  const axis = { font: FONT, stroke: themed('--muted'), ticks: { show: false }, gap: 6 };
  return {
    padding: [10, scales.length > 1 ? 0 : 16, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      drag: { x: false, y: false },
      points: { show: chart.style === 'lines' ? undefined : false, size: 7 },
    },
    hooks: { setCursor: [(plot) => showTooltip(plot, chart, hidden)] },
    scales: {
      x: { range: chart.range },
      ...Object.fromEntries(scales.map(([key], index) => [key, valueScale(chart, index === 0)])),
    },
    axes: [
      {
        ...axis,
        size: 26,
        space: 72,
        grid: { show: false },
        values: (_, ticks, __, ___, step) => ticks.map((tick) => tickLabel(tick, step)),
      },
      ...scales.map(([scale, format], index): uPlot.Axis => ({
        ...axis,
        scale,
        side: index === 0 ? 3 : 1,
        space: 38,
        ...(!chart.logarithmic && binarySteps(format) && { incrs: binarySteps(format) }),
        grid: { show: index === 0, stroke: themed('--track'), width: 1 },
        values: (_, ticks: (number | null)[]) =>
          ticks.map((tick) =>
            tick === null ? '' : formatNumber(tick, { ...format, decimals: 2 }),
          ),
        size: (_, labels: string[] | null) =>
          14 + CHARACTER_WIDTH * Math.max(2, ...(labels ?? []).map(({ length }) => length)),
      })),
    ],
    series: [{}, ...shown.map((line) => seriesFor(line, chart)).reverse()],
    // A band ends each area of a stack at the line below it.
    bands:
      isStacked && chart.style === 'lines'
        ? shown.slice(1).map((_, index) => ({ series: [index + 1, index + 2] }))
        : [],
  };
}

function valueScale({ logarithmic, min, max, stacking }: TimeChart, isFirst: boolean): uPlot.Scale {
  if (stacking === 'relative') return { range: [0, 1] };
  if (logarithmic && stacking === 'none') return { distr: 3 };
  return {
    range: (_, least, most) => {
      const [low, high] = uPlot.rangeNum(
        Math.min(0, least),
        most || (least < 0 ? 0 : 1),
        0.1,
        true,
      );
      return isFirst ? [min ?? low, max ?? high] : [low, high];
    },
  };
}

function seriesFor(
  { color, format }: Line,
  { style, stacking, connectsGaps, lines }: TimeChart,
): uPlot.Series {
  const scale = stacking === 'none' ? unitOf(format) : 'stack';
  if (style === 'bars')
    return {
      scale,
      fill: color,
      width: 0,
      paths: uPlot.paths.bars?.({ size: [0.8, 48] }),
      points: { show: false },
    };
  const opacity = stacking !== 'none' ? '66' : lines.length === 1 ? '1f' : '00';
  const points = { size: 4, fill: color, filter: lonePoints };
  return {
    scale,
    stroke: color,
    fill: color + opacity,
    width: 1.6,
    spanGaps: connectsGaps,
    points,
  };
}

/** A value between two gaps has no line to show it. */
function lonePoints(plot: uPlot, series: number): number[] {
  const values = Array.from<Values[number]>(plot.data[series] ?? []);
  const isGap = (at: number): boolean => at < 0 || at >= values.length || values[at] === null;
  return values.flatMap((value, at) =>
    typeof value === 'number' && isGap(at - 1) && isGap(at + 1) ? [at] : [],
  );
}
