import { REDUCERS } from '../../viewer/reduce.js';
import { formatNumber } from '../../viewer/units.js';
import type { Picture, Reason, Table, TimeChart, WidgetView } from '../view.js';
import { heatmapHtml } from './heatmap.js';
import { linksHtml } from './links.js';
import { markdownHtml } from './markdown.js';
import { markup, time, type Markup } from './markup.js';
import { barsHtml, gaugesHtml, hexagonsHtml, pieHtml, swatch } from './shapes.js';

const HEADINGS: Record<Reason['status'], string> = {
  empty: 'No data',
  fail: 'This query fails',
  unchecked: 'Could not find out',
  substituted: 'Shown as a table',
};

export function widgetHtml(
  { heading: title, description, picture, notes, queries, links }: WidgetView,
  width: number,
): Markup {
  const sent = markup`<details class="menu"><summary>Query</summary><div class="popup">${queries.map(
    (query) => markup`<pre>${query.trim()}</pre>`,
  )}</div></details>`;
  return markup`<article class="widget" aria-label="${title}" style="flex-grow:${width}">
    <header><h3 title="${title}">${title}</h3><p title="${description}">${description}</p>${queries.length > 0 && sent}${linksHtml(links)}</header>
    <div class="picture">${pictureHtml(picture)}</div>
    ${notes.length > 0 && markup`<div class="notes">${notes.map((note) => markup`<p>${note}</p>`)}</div>`}</article>`;
}

function pictureHtml(picture: Picture): Markup {
  switch (picture.kind) {
    case 'time':
      return timeChartHtml(picture);
    case 'gauges':
      return gaugesHtml(picture);
    case 'pie':
      return pieHtml(picture);
    case 'bars':
      return barsHtml(picture);
    case 'hexagons':
      return hexagonsHtml(picture);
    case 'heatmap':
      return heatmapHtml(picture);
    case 'table':
      return tableHtml(picture);
    case 'markdown':
      return markup`<div class="markdown">${markdownHtml(picture.text)}</div>`;
    case 'reasons':
      return markup`<div class="reasons">${picture.reasons.map(reasonHtml)}</div>`;
  }
}

const reasonHtml = ({ status, heading, message, help }: Reason): Markup =>
  markup`<div class="reason ${status}"><b>${heading ?? HEADINGS[status]}</b><p>${message}</p>${help && markup`<p class="muted">${help}</p>`}</div>`;

function timeChartHtml(chart: TimeChart): Markup {
  return markup`<div class="time-chart${chart.legend?.beside && ' beside'}" data-chart="${JSON.stringify(chart)}">
    <div class="plot"></div>${chart.legend && markup`<div class="legend">${timeLegend(chart)}</div>`}</div>`;
}

function timeLegend({ lines, legend }: TimeChart): Markup | Markup[] {
  const { columns = [] } = legend ?? {};
  const keys = lines.map(
    ({ name, color }) =>
      markup`<button class="key" aria-pressed="true">${swatch(color)}${name}</button>`,
  );
  if (columns.length === 0) return keys;
  const rows = lines.map(({ values, format }, index) => {
    const present = values.filter((value) => value !== null);
    return markup`<tr><th>${keys[index]}${columns.map((column) => markup`<td>${formatNumber(REDUCERS[column](present), format)}`)}`;
  });
  return markup`<table><tr class="muted"><th>${columns.map((column) => markup`<td>${column}`)}${rows}</table>`;
}

type Cell = Table['rows'][number][number];

function tableHtml({ columns, rows }: Table): Markup {
  const headings = columns.map(
    ({ name, role, width, align }) =>
      markup`<th class="${role}" data-align="${align}" style="${Number(width) > 0 && `width:${Number(width)}px`}">${name}`,
  );
  const cellHtml = (cell: Cell, index: number): Markup => {
    const { role, align } = columns[index] ?? {};
    return markup`<td class="${role}" data-align="${align}">${linked(cell, cellContent(cell, role))}`;
  };
  return markup`<div class="table"><table><thead><tr>${headings}<tbody>${rows.map((row) => markup`<tr>${row.map(cellHtml)}`)}</table></div>`;
}

function cellContent({ text, color }: Cell, role?: string): Markup {
  if (color) return markup`<span class="tinted" style="--color:${color}">${text}</span>`;
  if (role === 'severity') return markup`<span data-level="${text}">${text}</span>`;
  return role === 'time' && /^\d{4}-.*Z$/.test(text) ? time(text) : markup`${text}`;
}

/** The first link is on the cell's own text, and any others follow under their names. */
function linked({ links = [] }: Cell, content: Markup): Markup | Markup[] {
  if (links.length === 0) return content;
  return links.map(
    ({ name, url }, index) =>
      markup`<a href="${url}" title="${name}" target="_blank" rel="noopener noreferrer">${index === 0 ? content : name}</a>`,
  );
}
