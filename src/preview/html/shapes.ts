import type { Bars, Gauges, Hexagons, Key, Mark, Pie } from '../view.js';
import { markup, type Markup } from './markup.js';

// The pictures that need no script.

const GAUGE_DEGREES = 240;
const HEXAGON = '0,-56 48.5,-28 48.5,28 0,56 -48.5,28 -48.5,-28';
const HEXAGON_STEP = { across: 102, down: 88.5 };

const percent = (share: number): string => `${Number((share * 100).toFixed(1))}%`;
const tip = ({ name, text }: Mark): string => (name ? `${name}: ${text}` : text);
const shortened = (text: string, most: number): string =>
  text.length > most ? `${text.slice(0, most - 1)}…` : text;

export const swatch = (color: string): Markup =>
  markup`<i class="swatch" style="background:${color}"></i>`;

function legend(keys: Key[]): Markup | false {
  const items = keys.map(
    ({ name, color }) => markup`<span class="key">${swatch(color)}${name}</span>`,
  );
  return keys.length > 0 && markup`<div class="legend">${items}</div>`;
}

/** Part of a circle around the origin, in degrees clockwise from the top. */
function arc(
  radius: number,
  width: number,
  from: number,
  to: number,
  color: string,
  title?: string,
): Markup {
  return markup`<circle r="${radius}" fill="none" style="stroke:${color}" stroke-width="${width}" pathLength="360"
    stroke-dasharray="${Math.max(0, to - from).toFixed(2)} 360" transform="rotate(${(from - 90).toFixed(2)})">${
      title && markup`<title>${title}</title>`
    }</circle>`;
}

export function gaugesHtml({ marks, arc: scale, fillsBackground, isCard }: Gauges): Markup {
  const angle = (share: number): number => (share - 0.5) * GAUGE_DEGREES;
  const gauges = marks.map(({ name, text, color, share, verdict }) => {
    const figure = scale
      ? markup`<svg viewBox="-104 -100 208 172" role="img" aria-label="${text}">
          ${scale.bands.map((band) => arc(95, 4, angle(band.from), angle(band.to), band.color, band.name))}
          ${arc(81, 16, angle(0), angle(1), 'var(--track)')}${arc(81, 16, angle(0), angle(share), color)}
          <text class="value" y="8" font-size="${Math.min(32, 210 / text.length)}">${text}</text>
          <text class="end" x="-74" y="66">${scale.min}</text><text class="end" x="74" y="66">${scale.max}</text></svg>`
      : markup`<div class="value" style="--characters:${text.length}">${text}</div>`;
    const caption = [name, !isCard && verdict].filter(Boolean).join(' · ');
    return markup`<div class="gauge${fillsBackground && ' filled'}" style="--color:${color}">${figure}${isCard && verdict && markup`<b class="verdict">${verdict}</b>`}${
      caption && markup`<div class="caption" title="${caption}">${caption}</div>`
    }</div>`;
  });
  return markup`<div class="gauges">${gauges}</div>`;
}

function ring(marks: Mark[], radius: number, width: number): Markup[] {
  let reached = 0;
  const gap = marks.length > 1 ? 0.8 : 0;
  return marks.map((mark) => {
    const from = reached;
    reached += mark.share * 360;
    const title = `${tip(mark)} (${percent(mark.share)})`;
    return arc(radius, width, from, reached - gap, mark.color, title);
  });
}

export function pieHtml({ marks, parts, total, hasLegend }: Pie): Markup {
  const slices =
    parts.length > 0 ? [ring(marks, 72, 24), ring(parts, 92, 12)] : ring(marks, 78, 36);
  const rows = marks.map(
    ({ name, text, color, share }) =>
      markup`<tr><th title="${name}">${swatch(color)}${name}<td>${text}<td class="muted">${percent(share)}`,
  );
  return markup`<div class="pie"><svg viewBox="-100 -100 200 200" role="img" aria-label="Total ${total}">${slices}
    <text class="total" y="4" font-size="${Math.min(22, 170 / total.length)}">${total}</text><text class="end" y="22">total</text></svg>
    ${hasLegend && markup`<div class="legend"><table>${rows}</table></div>`}</div>`;
}

function track(parts: Mark[], text: string): Markup {
  const pieces = parts.map(
    (part) =>
      markup`<i title="${tip(part)}" style="--share:${part.share.toFixed(4)};background:${part.color}"></i>`,
  );
  return markup`<span class="track">${pieces}<b class="value">${text}</b></span>`;
}

export function barsHtml({ bars, horizontal, sideBySide, legend: keys }: Bars): Markup {
  const items = bars.map(({ name, text, parts }) => {
    const tracks = sideBySide
      ? markup`<span class="tracks">${parts.map((part) => track([part], part.text))}</span>`
      : track(parts, text);
    return markup`<div class="bar"><span class="name" title="${name}">${name}</span>${tracks}</div>`;
  });
  return markup`<div class="bars ${horizontal ? 'horizontal' : 'vertical'}">${items}</div>${legend(keys)}`;
}

export function hexagonsHtml({ marks, legend: keys }: Hexagons): Markup {
  const { across, down } = HEXAGON_STEP;
  const columns = Math.min(marks.length, Math.ceil(Math.sqrt(marks.length * 2.2)));
  const rows = Math.ceil(marks.length / columns);
  const cells = marks.map((mark, index) => {
    const row = Math.floor(index / columns);
    const x = ((index % columns) + 0.5 + (row % 2) / 2) * across;
    return markup`<g transform="translate(${x} ${58 + row * down})" style="--color:${mark.color}"><title>${tip(mark)}</title>
      <polygon points="${HEXAGON}" style="fill:${mark.color}"/><text y="-7" font-size="11">${shortened(mark.name, 14)}</text>
      <text class="value" y="13" font-size="${Math.min(16, 140 / mark.text.length)}">${mark.text}</text></g>`;
  });
  const [width, height] = [(columns + (rows > 1 ? 0.5 : 0)) * across, 116 + (rows - 1) * down];
  return markup`<svg class="hexagons" viewBox="0 0 ${width} ${height}">${cells}</svg>${legend(keys)}`;
}
