import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packagePath } from '../../util/package.js';
import { plural } from '../../util/words.js';
import { reasonsOf, widgetsShown } from '../dashboard.js';
import type { DashboardView, SectionView } from '../view.js';
import { linksHtml } from './links.js';
import { markup, Markup, time } from './markup.js';
import { toolbarHtml } from './toolbar.js';
import { widgetHtml } from './widget.js';

/** The page reloads once `url` answers with something other than `revision`. */
export interface Watch {
  url: string;
  revision: string;
}

export interface PageOptions {
  /** What the offline check found, as text. */
  findings?: string;
  /** Only a served page has this, and only such a page has pickers. */
  watch?: Watch;
}

export function dashboardPage(view: DashboardView, { findings, watch }: PageOptions = {}): string {
  const { name, description, range, links, sections } = view;
  const body = markup`<header class="top"><div><h1>${name}</h1>${description && markup`<p>${description}</p>`}</div>
    ${linksHtml(links)}<p class="range">${time(range.start)} – ${time(range.end)}</p>
    ${watch && markup`<button class="control refresh">Refresh</button>`}</header>
    ${toolbarHtml(view, watch !== undefined)}
    ${findings && markup`<details class="findings"><summary>The offline check found errors</summary><pre>${findings}</pre></details>`}
    <main>${sections.map(sectionHtml)}</main>
    <footer>A preview by cx-dashboards, an independent tool. Coralogix draws the same queries in its own way.</footer>`;
  return page(name, body, watch);
}

export function brokenPage(findings: string, watch: Watch): string {
  const title = 'This dashboard cannot be read';
  const body = markup`<header class="top"><div><h1>${title}</h1><p>The preview comes back when you save it again.</p></div></header>
    <div class="findings"><pre>${findings}</pre></div>`;
  return page(title, body, watch);
}

export function page(title: string, body: Markup, watch?: Watch): string {
  const [script, style] = [bundled('page.js'), bundled('page.css')];
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(style)}`,
    "style-src-attr 'unsafe-inline'",
    ...(watch ? ["connect-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return markup`<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1"><meta name="referrer" content="no-referrer">
<title>${title}</title><style>${style}</style></head>
<body${watch && markup` data-watch="${watch.url}" data-revision="${watch.revision}"`}>${body}<script>${script}</script></body></html>
`.source;
}

/** scripts/build.ts makes these from browser/. */
const bundled = (name: string): Markup =>
  new Markup(readFileSync(packagePath(`dist/preview/browser/${name}`), 'utf8'));

const hashOf = ({ source }: Markup): string =>
  `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

function sectionHtml(section: SectionView): Markup {
  const { name, description, collapsed, copy, note } = section;
  const rows = section.rows.map(({ height, widgets }) => {
    const hasWidths = widgets.every(({ width }) => width);
    const cells = widgets.map((widget) => widgetHtml(widget, (hasWidths && widget.width) || 1));
    return markup`<div class="row" style="--height:${height}">${cells}</div>`;
  });
  if (name === undefined && !copy) return markup`<section class="section">${rows}</section>`;
  const widgets = widgetsShown([section]);
  const failing = widgets.filter((widget) =>
    reasonsOf(widget).some(({ status }) => status === 'fail'),
  ).length;
  return markup`<details class="section" data-name="${name}${copy}"${!collapsed && ' open'}><summary><h2>${name}</h2>
    ${copy && markup`<span class="copy">${copy}</span>`}
    <span class="muted">${description || plural(widgets.length, 'widget')}</span>
    ${failing > 0 && markup`<span class="failing">${failing} failing</span>`}</summary>${rows}</details>
    ${note && markup`<p class="picker-problem">${note}</p>`}`;
}
