import type { PlanMapping, PlanThreshold, PlanWidget } from '../plan/format.js';
import { asObject, at, type Json } from '../util/json.js';
import { bandColor, solidOf } from './colors.js';
import type { Notes } from './grades.js';
import type { FieldConfig } from './model.js';
import { listIn, numberIn, textIn } from './read/values.js';

/** The first step of a field starts at minus infinity. */
export interface Step {
  from: number;
  color: Json | undefined;
  label?: string;
}

const FULL_SCALES: Record<string, number | undefined> = { percent: 100, percentunit: 1 };

export function rangeOf(config: FieldConfig): Pick<PlanWidget, 'min' | 'max'> {
  const [min, max] = [numberIn(config.min), numberIn(config.max)];
  return max !== undefined && max <= (min ?? -Infinity) ? {} : { min, max };
}

export function stepsOf(config: FieldConfig, notes: Notes): Step[] {
  const steps = listIn(at(config.thresholds, 'steps')).flatMap(({ value, color }, index) => {
    const from = index === 0 ? -Infinity : numberIn(value);
    return from === undefined ? [] : [{ from, color }];
  });
  steps.sort((a, b) => a.from - b.from);
  if (at(config.thresholds, 'mode') !== 'percentage' || steps.length < 2) return steps;
  const { min = 0, max = FULL_SCALES[textIn(config.unit) ?? ''] } = rangeOf(config);
  if (typeof max !== 'number') {
    notes.lossy('Its thresholds were percentages of the largest value shown, and are left out.');
    return [];
  }
  const valueAt = (percent: number): number =>
    Number((min + ((max - min) * percent) / 100).toPrecision(12));
  return steps.map(({ from, color }) => ({ from: valueAt(from), color }));
}

/** One colour for every value is no threshold. */
export function bandsOf(steps: Step[], min = 0): PlanWidget['thresholds'] {
  const [, second] = steps;
  if (!second) return undefined;
  const bottom = second.from > min ? min : second.from - 1;
  return Object.fromEntries(
    steps.map(({ from, color, label }): [number, PlanThreshold] => [
      Number.isFinite(from) ? from : bottom,
      label ? { color: bandColor(color), label } : bandColor(color),
    ]),
  );
}

/** A line chart's horizontal lines. */
export function linesOf(steps: Step[]): PlanWidget['thresholds'] {
  const lines = steps.slice(1).map(({ from, color }) => [from, solidOf(color) ?? 'blue'] as const);
  return lines.length > 0 ? Object.fromEntries(lines) : undefined;
}

export interface Mappings {
  values: { value: string; text?: string; color?: Json }[];
  ranges: { from: number; to: number; text?: string; color?: Json }[];
}

export function mappingsOf(config: FieldConfig, notes: Notes): Mappings {
  const mappings: Mappings = { values: [], ranges: [] };
  const ofNothing = [config.noValue];
  for (const mapping of listIn(config.mappings)) {
    // Before Grafana 8, the type was a number and the options stood beside it.
    const options = asObject(mapping.options) ?? mapping;
    const { text, color } = asObject(options.result) ?? mapping;
    const type = textIn(mapping.type) ?? '1';
    if (type === 'special' || options.value === 'null' || options.from === 'null') {
      ofNothing.push(text);
    } else if (type === 'value') {
      for (const [value, result] of Object.entries(options))
        mappings.values.push({
          value,
          text: textIn(at(result, 'text')),
          color: at(result, 'color'),
        });
    } else if (type === '1') {
      const value = textIn(options.value);
      if (value !== undefined) mappings.values.push({ value, text: textIn(text) });
    } else if (type === 'range' || type === '2') {
      const [from = -Infinity, to = Infinity] = [numberIn(options.from), numberIn(options.to)];
      mappings.ranges.push({ from, to, text: textIn(text), color });
    } else notes.lossy('Coralogix cannot map values by a regex, so they are shown as they are.');
  }
  noteStandIn(ofNothing, notes);
  return mappings;
}

/** These say no more than an empty widget does. */
const NO_DATA = /^\W*(n\/?a|no .*|not .*|none|null|nan|unknown)?\W*$/is;

function noteStandIn(texts: (Json | undefined)[], notes: Notes): void {
  const shown = texts.map(textIn).find((text) => text !== undefined && !NO_DATA.test(text));
  if (shown)
    notes.lossy(`Grafana showed "${shown}" where there is no data, and Coralogix shows nothing.`);
}

/** A value without a colour of its own has that of its threshold. */
export function valueMappings({ values }: Mappings, steps: Step[]): Record<string, PlanMapping> {
  return Object.fromEntries(
    values.map(({ value, text = value, color: own }): [string, PlanMapping] => {
      const color = solidOf(own ?? stepAt(steps, Number(value))?.color);
      return [value, color ? { text, color } : text];
    }),
  );
}

/** Each range as a labelled band, between the thresholds that it leaves uncovered. */
export function withRanges(steps: Step[], ranges: Mappings['ranges']): Step[] {
  const edges = [-Infinity, ...steps.map(({ from }) => from), ...ranges.map(({ from }) => from)];
  // A range includes its end, so the next band starts just above it.
  const ends = ranges.map(({ to }) =>
    Number((to + Math.max(Math.abs(to), 1) * 1e-6).toPrecision(9)),
  );
  const starts = [...new Set([...edges, ...ends])].filter((each) => each < Infinity);
  return starts
    .sort((a, b) => a - b)
    .map((from) => {
      const range = ranges.find((each) => each.from <= from && from <= each.to);
      return { from, color: range?.color ?? stepAt(steps, from)?.color, label: range?.text };
    });
}

const stepAt = (steps: Step[], value: number): Step | undefined =>
  steps.findLast(({ from }) => from <= value);
