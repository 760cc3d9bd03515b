import type { Scale } from '../dashboard/widgets/description.js';

export interface Threshold {
  from: number;
  color: string;
  label?: string;
}

const SHADE = /^var\(--c-visualization-(green|yellow|orange|red|blue|cyan|purple|magenta)\b/;

/** One of Coralogix's own colours by its plain name, such as red. Any other stays as it is written. */
export function colorName(written = ''): string {
  const solid = /^COLOR_SOLID_TYPE_(\w+)$/.exec(written)?.[1]?.toLowerCase();
  return solid ?? SHADE.exec(written)?.[1] ?? written;
}

/** From the lowest, each at the value where it starts. */
export function thresholdsOf(scale: Scale): Threshold[] {
  const { thresholds = [], thresholdType, min = 0, max = 100 } = scale;
  // Unless they are marked absolute, thresholds are percentages of the range.
  const place = (from: number): number =>
    thresholdType === 'THRESHOLD_TYPE_ABSOLUTE' ? from : min + ((max - min) * from) / 100;
  return thresholds
    .map(({ from = 0, color, label }) => ({ from: place(from), color: colorName(color), label }))
    .sort((a, b) => a.from - b.from);
}

/** A value below them all is in the lowest. */
export function thresholdAt(scale: Scale, value: number): Threshold | undefined {
  const thresholds = thresholdsOf(scale);
  return thresholds.findLast(({ from }) => value >= from) ?? thresholds[0];
}
