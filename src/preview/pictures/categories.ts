import type { BarChart, HorizontalBarChart, WidgetsPieChart } from '../../dashboard/model.js';
import type { Answer } from '../../viewer/answer.js';
import { categoriesOf, type Category } from '../../viewer/categories.js';
import { REDUCERS, sum } from '../../viewer/reduce.js';
import { formatNumber, formatOf, type NumberFormat } from '../../viewer/units.js';
import type { Bars, Pie } from '../view.js';
import { MUTED_COLOR, seriesColor } from './colors.js';

// The widgets that compare groups.

type PieLook = Pick<
  WidgetsPieChart,
  'minSlicePercentage' | 'maxSlicesPerChart' | 'colorScheme' | 'legend' | 'showLegend'
>;
type BarLook = Pick<
  BarChart,
  | 'sortBy'
  | 'maxBarsPerChart'
  | 'colorScheme'
  | 'colorsBy'
  | 'scaleType'
  | 'yAxisMin'
  | 'yAxisMax'
  | 'legend'
>;

interface BarLayout {
  format: NumberFormat;
  horizontal: boolean;
  sideBySide?: boolean;
}

export const pieOf = (look: WidgetsPieChart, answer: Answer): Pie =>
  pieFrom(look, categoriesOf(look, answer), formatOf(look));

export function barsOf(look: BarChart | HorizontalBarChart, answer: Answer, notes: string[]): Bars {
  const horizontal = answer.site.owner.kind === 'horizontalBarChart';
  return barsFrom(look, categoriesOf(look, answer), { horizontal, format: formatOf(look) }, notes);
}

export function pieFrom(look: PieLook, categories: Category[], format: NumberFormat): Pie {
  const all = categories.filter(({ total }) => total >= 0);
  const whole = sum(all.map(({ total }) => total));
  const least = (whole * (look.minSlicePercentage ?? 0)) / 100;
  const shown = all
    .filter(({ total }) => total >= least)
    .slice(0, look.maxSlicesPerChart || undefined);
  const slices = shown.map((slice, index) => ({
    ...slice,
    color: seriesColor(look.colorScheme, slice.name, index),
  }));
  const rest = all.slice(shown.length);
  const others = {
    name: `${rest.length} more`,
    total: sum(rest.map(({ total }) => total)),
    color: MUTED_COLOR,
  };
  const parts = slices.flatMap(({ name, color, parts: stacks }) =>
    [...stacks].map(([stack, value]) => ({
      name: `${name} · ${stack}`,
      color,
      text: formatNumber(value, format),
      share: value / whole || 0,
    })),
  );
  return {
    kind: 'pie',
    marks: [...slices, ...(rest.length > 0 ? [others] : [])].map(({ name, total, color }) => ({
      name,
      color,
      text: formatNumber(total, format),
      share: total / whole || 0,
    })),
    parts: all.some((slice) => !slice.parts.has('')) ? parts : [],
    total: formatNumber(whole, format),
    hasLegend: (look.legend?.isVisible ?? look.showLegend) !== false,
  };
}

export function barsFrom(
  look: BarLook,
  categories: Category[],
  layout: BarLayout,
  notes: string[],
): Bars {
  const { format, horizontal, sideBySide = false } = layout;
  const all = [...categories];
  if (look.sortBy === 'SORT_BY_TYPE_NAME')
    all.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  const shown = all.slice(0, look.maxBarsPerChart || undefined);
  if (shown.length < all.length) notes.push(`Showing ${shown.length} of ${all.length} bars.`);
  const stacks = [...new Set(shown.flatMap(({ parts }) => [...parts.keys()]))]
    .filter(Boolean)
    .sort();
  const legend = stacks.map((name, index) => ({
    name,
    color: seriesColor(look.colorScheme, name, index),
  }));

  const stretch =
    look.scaleType === 'SCALE_TYPE_LOGARITHMIC' ? Math.log1p : (value: number): number => value;
  const lengths = shown.flatMap(({ total, parts }) => (sideBySide ? [...parts.values()] : total));
  const { yAxisMin: min = 0, yAxisMax: max = REDUCERS.max(lengths) } = look;
  const lengthOf = (total: number): number =>
    Math.min(1, stretch(Math.max(0, total - min)) / stretch(max - min) || 0);
  const text = (value: number): string => formatNumber(value, format);
  return {
    kind: 'bars',
    horizontal,
    sideBySide,
    bars: shown.map(({ name, total, parts }, index) => ({
      name,
      text: text(total),
      parts: [...parts]
        .sort(([a], [b]) => a.localeCompare(b))
        .map(([stack, value]) => ({
          name: [name, stack].filter(Boolean).join(' · '),
          text: text(value),
          color:
            legend.find((key) => key.name === stack)?.color ??
            seriesColor(look.colorScheme, name, look.colorsBy?.aggregation ? 0 : index),
          share: sideBySide ? lengthOf(value) : (lengthOf(total) * value) / total || 0,
        })),
    })),
    legend: look.legend?.isVisible === false ? [] : legend,
  };
}
