import type { Hexagon, WidgetsGauge } from '../../dashboard/model.js';
import type { Answer } from '../../viewer/answer.js';
import { namerFor } from '../../viewer/naming.js';
import { formatNumber, formatOf } from '../../viewer/units.js';
import { valueOf } from '../../viewer/values.js';
import type { Band, Gauges, Hexagons } from '../view.js';
import { cssColor, PLAIN_COLOR } from './colors.js';

// The widgets that place one number per series on a scale with thresholds.

type Look = WidgetsGauge | Hexagon;

export function gaugesOf(look: WidgetsGauge, answer: Answer): Gauges {
  const { min = 0, max = 100, arcDisplay, showInnerArc, showOuterArc } = look;
  const hasArc = arcDisplay
    ? arcDisplay.valueArc || arcDisplay.thresholdArc
    : showInnerArc || showOuterArc;
  const marks = marksOf(look, answer);
  return {
    kind: 'gauges',
    marks: look.displaySeriesName === false ? marks.map((mark) => ({ ...mark, name: '' })) : marks,
    arc: hasArc
      ? { bands: bandsOf(look), min: textAt(look, min), max: textAt(look, max) }
      : undefined,
    fillsBackground: look.thresholdBy === 'THRESHOLD_BY_BACKGROUND',
  };
}

export function hexagonsOf(look: Hexagon, answer: Answer): Hexagons {
  const marks = marksOf(look, answer);
  const keys = look.legendBy === 'LEGEND_BY_GROUPS' ? marks : bandsOf(look);
  return { kind: 'hexagons', marks, legend: look.legend?.isVisible === false ? [] : keys };
}

function marksOf(look: Look, answer: Answer): Gauges['marks'] {
  const thresholds = thresholdsOf(look);
  const nameOf = namerFor(answer.series);
  return answer.series
    .map((series) => {
      const value = valueOf(series, answer);
      const { color = PLAIN_COLOR, label } =
        thresholds.findLast(({ from }) => value >= from) ?? thresholds[0] ?? {};
      return {
        name: nameOf(series),
        text: textAt(look, value),
        color,
        share: shareOf(look, value),
        verdict: label,
      };
    })
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

function thresholdsOf({
  thresholds = [],
  thresholdType,
  min = 0,
  max = 100,
}: Look): { from: number; color: string; label?: string }[] {
  // Unless they are marked absolute, thresholds are percentages of the range.
  const place = (from: number): number =>
    thresholdType === 'THRESHOLD_TYPE_ABSOLUTE' ? from : min + ((max - min) * from) / 100;
  return thresholds
    .map(({ from = 0, color, label }) => ({ from: place(from), color: cssColor(color), label }))
    .sort((a, b) => a.from - b.from);
}

function bandsOf(look: Look): Band[] {
  return thresholdsOf(look).map(({ from, color, label }, index, all) => ({
    name: label || `≥ ${textAt(look, from)}`,
    color,
    from: shareOf(look, from),
    to: shareOf(look, all[index + 1]?.from ?? Infinity),
  }));
}

const shareOf = ({ min = 0, max = 100 }: Look, value: number): number =>
  Math.min(1, Math.max(0, (value - min) / (max - min) || 0));

const textAt = (look: Look, value: number): string => formatNumber(value, formatOf(look));
