import uPlot from 'uplot';
import { binarySteps, formatNumber, type NumberFormat } from '../../viewer/units.js';
import type { Line, TimeChart } from '../view.js';
import { drawAnnotations, type PlacedThreshold } from './annotations.js';
import { heightsOf, type Values } from './stacking.js';
import { tickLabel } from './time.js';
import { showTooltip } from './tooltip.js';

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
function dataOf(chart: TimeChart, hidden: Set<number>): uPlot.AlignedData {
  const shown = chart.lines.filter((_, index) => !hidden.has(index));
  return [chart.times, ...heightsOf(chart, shown).reverse()];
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
  const thresholds = (chart.thresholds ?? [])
    .map((line) => ({ ...line, scale: isStacked ? 'stack' : unitOf(line.format) }))
    .filter(({ scale }) => scales.some(([key]) => key === scale));
  const axis = { font: FONT, stroke: themed('--muted'), ticks: { show: false }, gap: 6 };
  return {
    padding: [10, scales.length > 1 ? 0 : 16, 0, 0],
    legend: { show: false },
    cursor: {
      y: false,
      drag: { x: false, y: false },
      points: { show: chart.style === 'lines' ? undefined : false, size: 7 },
    },
    hooks: {
      draw: [(plot) => drawAnnotations(plot, chart.events ?? [], thresholds)],
      setCursor: [(plot) => showTooltip(plot, chart, hidden, thresholds)],
    },
    scales: {
      x: { range: chart.range },
      ...Object.fromEntries(
        scales.map(([key], index) => [key, valueScale(chart, index === 0, thresholds)]),
      ),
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

/** It reaches to its thresholds, so that the distance to them shows. */
function valueScale(
  chart: TimeChart,
  isFirst: boolean,
  thresholds: PlacedThreshold[],
): uPlot.Scale {
  const { logarithmic, stacking } = chart;
  if (stacking === 'relative') return { range: [0, 1] };
  const fits = (value: number | null | undefined): value is number =>
    typeof value === 'number' && Number.isFinite(value) && (!logarithmic || value > 0);
  const [min, max] = isFirst ? [chart.min, chart.max] : [];
  return {
    distr: logarithmic ? 3 : 1,
    range: (_, least, most, key) => {
      const levels = thresholds.flatMap(({ scale, from, to }) => (scale === key ? [from, to] : []));
      const values = [least, most, ...levels].filter(fits);
      const [low, high] = logarithmic ? logRange(values) : linearRange(values);
      return [fits(min) ? min : low, fits(max) ? max : high];
    },
  };
}

function linearRange(values: number[]): uPlot.Range.MinMax {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  return uPlot.rangeNum(least, most || (least < 0 ? 0 : 1), 0.1, true);
}

/** Whole powers of ten, and at least one step between them. */
function logRange(values: number[]): uPlot.Range.MinMax {
  if (values.length === 0) return [1, 10];
  const powers = values.map(Math.log10);
  const high = Math.ceil(Math.max(...powers));
  return [10 ** (Math.ceil(Math.min(...powers)) - 1), 10 ** high];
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
