import { own } from '../../util/json.js';

// Each reads on a light page and on a dark one.
const NAMED = {
  blue: '#4285f4',
  orange: '#f28c38',
  green: '#22a96b',
  purple: '#9a6bf0',
  pink: '#ec6aa6',
  cyan: '#1fb5c9',
  yellow: '#dfa510',
  red: '#e5484d',
  magenta: '#c750d6',
  gray: '#8791a1',
};
const SEVERITIES: Record<string, string> = {
  debug: NAMED.gray,
  verbose: NAMED.cyan,
  info: NAMED.blue,
  warning: NAMED.yellow,
  error: NAMED.red,
  critical: NAMED.magenta,
};
const CLASSIC = Object.values(NAMED);
const SCHEMES: Record<string, string[]> = {
  cold: [NAMED.blue, NAMED.cyan, NAMED.purple, NAMED.green, '#86b4f9', '#5d62d8', NAMED.gray],
  negative: [NAMED.red, NAMED.orange, NAMED.pink, NAMED.yellow, NAMED.magenta, '#b0563a'],
};

export const PLAIN_COLOR = NAMED.blue;
export const MUTED_COLOR = NAMED.gray;

export function seriesColor(scheme: string | undefined, name: string, index: number): string {
  const palette = own(SCHEMES, scheme ?? '') ?? CLASSIC;
  const bySeverity = scheme === 'severity' ? own(SEVERITIES, name.toLowerCase()) : undefined;
  return bySeverity ?? palette[index % palette.length] ?? PLAIN_COLOR;
}

/** A colour from the dashboard. It lands in a style attribute, so only what is plainly a colour gets through. */
export function cssColor(written = ''): string {
  if (/^(#[\da-f]{3,8}|[a-z]+|(rgb|hsl)a?\([\d\s.,%/]+\))$/i.test(written))
    return own(NAMED, written) ?? written;
  // Coralogix's own are CSS variables such as --c-visualization-green-05 and --c-severity-log-error.
  const words = written.startsWith('var(') ? written.split(/\W+/) : [];
  return (
    words.map((word) => own(NAMED, word) ?? own(SEVERITIES, word)).find(Boolean) ?? MUTED_COLOR
  );
}

const GRADIENTS = {
  BLUE: ['#dce9fd', NAMED.blue, '#12357a'],
  GREEN: ['#d9f3e4', NAMED.green, '#0b4a2e'],
  RED: ['#fde1e1', NAMED.red, '#751418'],
  THRESHOLD: [NAMED.green, NAMED.yellow, NAMED.red],
};

/** The low, middle and high colours of a name such as `COLOR_GRADIENT_TYPE_RED_REVERSED`. */
export function gradientOf(name = ''): string[] {
  const colors = Object.entries(GRADIENTS).find(([hue]) => name.includes(`_${hue}`))?.[1];
  return name.endsWith('_REVERSED') && colors ? colors.toReversed() : (colors ?? GRADIENTS.BLUE);
}

export function shadeAt([low, middle, high]: string[], share: number): string {
  const fromMiddle = Math.round(Math.abs(share - 0.5) * 200);
  return `color-mix(in srgb,${share < 0.5 ? low : high} ${fromMiddle}%,${middle})`;
}
