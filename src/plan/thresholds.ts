import type { Located } from '../dashboard/layout.js';
import { own } from '../util/json.js';
import { childPointer } from '../util/pointer.js';
import { didYouMean } from '../util/words.js';
import { CSS_COLOR_NAMES } from './color-names.js';
import type { PlanContext } from './context.js';
import type { PlanWidget } from './format.js';

export const COLORS: Record<string, string> = {
  green: 'var(--c-visualization-green-05)',
  yellow: 'var(--c-visualization-yellow-05)',
  red: 'var(--c-visualization-red-05)',
};
const CSS_COLOR = /^(#[\da-f]{3,8}|(var|rgba?|hsla?)\(.+\))$/i;

export interface Threshold {
  from: number;
  color: string;
  label?: string;
}

/** Green, yellow and red are Coralogix's own shades. Any other CSS name is passed on. */
function namedColor(name: string): string | undefined {
  return own(COLORS, name) ?? (CSS_COLOR_NAMES.includes(name) ? name : undefined);
}

export function compileThresholds(
  { node, pointer }: Located<Pick<PlanWidget, 'thresholds'>>,
  context: PlanContext,
): Located<Threshold>[] {
  const starts = new Set<number>();
  const thresholds = Object.entries(node.thresholds ?? {}).map(
    ([key, band]): Located<Threshold> => {
      const at = childPointer(`${pointer}/thresholds`, key);
      const { color, label } = typeof band === 'string' ? { color: band, label: undefined } : band;
      const named = namedColor(color.toLowerCase());
      if (key.trim() === '' || !Number.isFinite(Number(key))) {
        context.fail(
          at,
          `A threshold starts at a number, not at "${key}".`,
          'Write thresholds: { 0: red, 99: green }.',
          'key',
        );
      } else if (starts.has(Number(key))) {
        context.fail(at, `Two thresholds start at ${Number(key)}.`, 'Keep one of the two.', 'key');
      } else if (!named && !CSS_COLOR.test(color)) {
        const help =
          didYouMean(color, Object.keys(COLORS)) ??
          didYouMean(color, CSS_COLOR_NAMES) ??
          'Use green, yellow, red, or a CSS colour such as orange or "#8844ff".';
        context.fail(at, `Unknown colour "${color}".`, help);
      }
      starts.add(Number(key));
      return { node: { from: Number(key), color: named ?? color, label }, pointer: at };
    },
  );
  return thresholds.sort((a, b) => a.node.from - b.node.from);
}

/** An arc means something only when the top of the range does. */
export const hasArc = ({ arc, max, unit }: PlanWidget): boolean =>
  arc ?? (max !== undefined || unit === 'percent' || unit === 'ratio');

/** A percentage spans its whole scale. Any other range leaves the top band as wide as all that is below it. */
export function rangeOf(
  { unit, min, max }: PlanWidget,
  thresholds: Located<Threshold>[],
): { min: number; max: number } {
  const starts = thresholds.map(({ node }) => node.from);
  const bottom = min ?? Math.min(0, ...starts, max !== undefined && max <= 0 ? max - 100 : 0);
  const highest = Math.max(bottom, ...starts);
  const scale = unit === 'percent' ? 100 : unit === 'ratio' ? 1 : undefined;
  if (scale !== undefined && highest <= scale && bottom < scale)
    return { min: bottom, max: max ?? scale };
  return {
    min: bottom,
    max: max ?? (highest > bottom ? highest + (highest - bottom) : bottom + 100),
  };
}
