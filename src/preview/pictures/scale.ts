import type { Hexagon, WidgetsGauge } from '../../dashboard/model.js';
import type { Scale } from '../../dashboard/widgets/description.js';
import type { Answer } from '../../viewer/answer.js';
import { thresholdsOf } from '../../viewer/thresholds.js';
import { formatNumber, formatOf, type NumberFormat } from '../../viewer/units.js';
import { classicValues, type SingleValue } from '../../viewer/values.js';
import type { Band, Gauges, Hexagons } from '../view.js';
import { cssColor, PLAIN_COLOR } from './colors.js';

// The widgets that place single values on a scale with thresholds.

type GaugeLook = Scale &
  Pick<
    WidgetsGauge,
    'arcDisplay' | 'showInnerArc' | 'showOuterArc' | 'displaySeriesName' | 'thresholdBy'
  >;
type HexagonLook = Scale & Pick<Hexagon, 'legend' | 'legendBy'>;

export const gaugesOf = (look: WidgetsGauge, answer: Answer): Gauges =>
  gaugesFrom(look, classicValues(look, answer), formatOf(look));

export const hexagonsOf = (look: Hexagon, answer: Answer): Hexagons =>
  hexagonsFrom(look, classicValues(look, answer), formatOf(look));

export function gaugesFrom(look: GaugeLook, values: SingleValue[], format: NumberFormat): Gauges {
  const { min = 0, max = 100, arcDisplay, showInnerArc, showOuterArc } = look;
  const hasArc = arcDisplay
    ? arcDisplay.valueArc || arcDisplay.thresholdArc
    : showInnerArc || showOuterArc;
  const marks = marksOf(look, values);
  const ends = { min: formatNumber(min, format), max: formatNumber(max, format) };
  return {
    kind: 'gauges',
    marks: look.displaySeriesName === false ? marks.map((mark) => ({ ...mark, name: '' })) : marks,
    arc: hasArc ? { bands: bandsOf(look, format), ...ends } : undefined,
    fillsBackground: look.thresholdBy === 'THRESHOLD_BY_BACKGROUND',
  };
}

export function hexagonsFrom(
  look: HexagonLook,
  values: SingleValue[],
  format: NumberFormat,
): Hexagons {
  const marks = marksOf(look, values);
  const keys = look.legendBy === 'LEGEND_BY_GROUPS' ? marks : bandsOf(look, format);
  return { kind: 'hexagons', marks, legend: look.legend?.isVisible === false ? [] : keys };
}

function marksOf(scale: Scale, values: SingleValue[]): Gauges['marks'] {
  return values.map(({ name, value, text, color, label }) => ({
    name,
    text,
    color: color === undefined ? PLAIN_COLOR : cssColor(color),
    share: shareOf(scale, Number(value)),
    verdict: label,
  }));
}

function bandsOf(scale: Scale, format: NumberFormat): Band[] {
  return thresholdsOf(scale).map(({ from, color, label }, index, all) => ({
    name: label || `≥ ${formatNumber(from, format)}`,
    color: cssColor(color),
    from: shareOf(scale, from),
    to: shareOf(scale, all[index + 1]?.from ?? Infinity),
  }));
}

const shareOf = ({ min = 0, max = 100 }: Scale, value: number): number =>
  Math.min(1, Math.max(0, (value - min) / (max - min) || 0));
