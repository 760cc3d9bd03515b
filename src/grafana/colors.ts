import { CSS_COLOR_NAMES } from '../plan/color-names.js';
import type { SOLID_COLORS } from '../plan/palette.js';
import type { Json } from '../util/json.js';
import { textIn } from './read/values.js';

type Solid = (typeof SOLID_COLORS)[number];

const SHADE = /^(?:super-light-|light-|semi-dark-|dark-)?(green|yellow|orange|red|blue|purple)$/;
/** The hue, in degrees, at which each colour ends. */
const HUES: [number, Solid][] = [
  [18, 'red'],
  [40, 'orange'],
  [70, 'yellow'],
  [165, 'green'],
  [195, 'cyan'],
  [255, 'blue'],
  [290, 'purple'],
  [335, 'magenta'],
  [360, 'red'],
];

/** The nearest of Coralogix's eight colours. Grey and transparent have none. */
export function solidOf(color: Json | undefined): Solid | undefined {
  const text = textIn(color)?.toLowerCase() ?? '';
  const shade = SHADE.exec(text)?.[1];
  if (shade) return shade as Solid;
  const [red = 0, green = 0, blue = 0, alpha] = channelsOf(text);
  const isGrey = Math.max(red, green, blue) - Math.min(red, green, blue) < 24;
  if (isGrey || alpha === 0) return undefined;
  const radians = Math.atan2(Math.sqrt(3) * (green - blue), 2 * red - green - blue);
  const hue = ((radians * 180) / Math.PI + 360) % 360;
  return HUES.find(([end]) => hue <= end)?.[1];
}

function channelsOf(text: string): number[] {
  if (text.startsWith('rgb')) return (text.match(/[\d.]+/g) ?? []).map(Number);
  if (!/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/.test(text)) return [];
  const digits = text.length === 4 ? text.replace(/\w/g, '$&$&') : text;
  return (digits.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16));
}

/** A colour for a band of a gauge. A transparent number could not be read. */
export function bandColor(color: Json | undefined): string {
  const name = CSS_COLOR_NAMES.find((each) => each === color && each !== 'transparent');
  return solidOf(color) ?? name ?? 'gray';
}
