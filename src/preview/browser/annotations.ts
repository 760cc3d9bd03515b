import type uPlot from 'uplot';
import { formatNumber } from '../../viewer/units.js';
import type { ChartEvent, ThresholdLine } from '../view.js';

/** How near the pointer must be to a line, in pixels. */
const REACH = 6;
const BAND_OPACITY = 0.12;

/** A threshold, with the key of the scale that it is measured on. */
export type PlacedThreshold = ThresholdLine & { scale: string };

export function drawAnnotations(
  plot: uPlot,
  events: ChartEvent[],
  thresholds: PlacedThreshold[],
): void {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  // Events that share a pixel are drawn once, or together they would hide the data.
  const placeOf = ({ from, to, color }: ChartEvent): string =>
    [Math.round(plot.valToPos(from, 'x', true)), to, color].join();
  const distinct = new Map(events.map((event) => [placeOf(event), event]));
  for (const event of distinct.values()) drawEvent(plot, event);
  ctx.restore();
  ctx.save();
  for (const threshold of thresholds) drawThreshold(plot, threshold);
  ctx.restore();
}

function drawEvent(plot: uPlot, { from, to = from, color }: ChartEvent): void {
  const { ctx, bbox } = plot;
  const [left, right] = [plot.valToPos(from, 'x', true), plot.valToPos(to, 'x', true)];
  const size = 4 * devicePixelRatio;
  ctx.fillStyle = color;
  ctx.globalAlpha = BAND_OPACITY;
  ctx.fillRect(left, bbox.top, right - left, bbox.height);
  // Faint, so that many events do not hide the data.
  ctx.globalAlpha = 0.35;
  ctx.fillRect(Math.round(left), bbox.top, devicePixelRatio, bbox.height);
  ctx.globalAlpha = 1;
  ctx.beginPath();
  ctx.moveTo(left - size, bbox.top);
  ctx.lineTo(left + size, bbox.top);
  ctx.lineTo(left, bbox.top + 1.5 * size);
  ctx.fill();
}

function drawThreshold(plot: uPlot, threshold: PlacedThreshold): void {
  const { ctx, bbox } = plot;
  const { from, to = from, scale, color } = threshold;
  const heights = [from, to].map((value) => plot.valToPos(value, scale, true));
  const bottom = bbox.top + bbox.height;
  const top = Math.max(Math.min(...heights), bbox.top);
  const end = Math.min(Math.max(...heights), bottom);
  if (!(top <= end + 1)) return;
  ctx.fillStyle = ctx.strokeStyle = color;
  ctx.globalAlpha = BAND_OPACITY;
  ctx.fillRect(bbox.left, top, bbox.width, end - top);
  ctx.globalAlpha = 1;
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.setLineDash([6 * devicePixelRatio, 4 * devicePixelRatio]);
  ctx.beginPath();
  for (const y of new Set([top, end])) {
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
  }
  ctx.stroke();
  ctx.font = `600 ${11 * devicePixelRatio}px system-ui, sans-serif`;
  ctx.textAlign = 'left';
  const hasRoomAbove = top > 15 * devicePixelRatio;
  ctx.textBaseline = hasRoomAbove ? 'bottom' : 'top';
  const gap = 3 * devicePixelRatio;
  ctx.fillText(captionOf(threshold), bbox.left + gap, top + (hasRoomAbove ? -gap : gap));
}

export const levelOf = ({ from, to, format }: ThresholdLine): string =>
  [from, ...(to === undefined ? [] : [to])].map((value) => formatNumber(value, format)).join(' – ');

/** A line without a label of its own is named after its value, which need not be said twice. */
const captionOf = (threshold: ThresholdLine): string =>
  threshold.name.endsWith(`: ${threshold.from}`)
    ? levelOf(threshold)
    : `${threshold.name}: ${levelOf(threshold)}`;

/** Whether the pointer, at this position along a scale, is on the line or in the band. */
export function isUnder(
  plot: uPlot,
  { from, to = from }: ChartEvent,
  scale: string,
  position: number,
): boolean {
  const ends = [from, to].map((value) => plot.valToPos(value, scale));
  return position >= Math.min(...ends) - REACH && position <= Math.max(...ends) + REACH;
}
