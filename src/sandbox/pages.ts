import { kindOf, rowsIn, sectionsOf, widgetsIn } from '../dashboard/layout.js';
import type { Dashboard } from '../dashboard/model.js';
import { widgetQueries } from '../dashboard/queries.js';
import type { DashboardStore } from './dashboard-store.js';
import { html } from '../preview/http.js';
import type { Route } from './route.js';

const STYLE = `body{font:15px/1.5 system-ui,sans-serif;max-width:60rem;margin:2rem auto;padding:0 1rem}
td,th{text-align:left;padding:.3rem 1.5rem .3rem 0}pre{white-space:pre-wrap;background:#8882;padding:.5rem}`;

const escape = (text = ''): string => text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

const page = (title: string, body: string): string =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><title>${escape(title)}</title><style>${STYLE}</style><h1>${escape(title)}</h1>${body}`;

export function pageRoutes(store: DashboardStore): Route[] {
  return [
    ['GET', '/', () => html(page('Sandbox', listing(store)))],
    [
      'GET',
      '/dashboards/{id}',
      (_, id) => {
        const dashboard = store.find(id)?.dashboard;
        return dashboard
          ? html(page(dashboard.name ?? '', contents(dashboard)))
          : html(page('No such dashboard', '<a href="/">All dashboards</a>'), 404);
      },
    ],
  ];
}

function listing(store: DashboardStore): string {
  const rows = store.list().map(({ dashboard: { id = '', name, folderId }, updatedAt }) => {
    const link = `<a href="/dashboards/${escape(encodeURIComponent(id))}">${escape(name)}</a>`;
    return `<tr><td>${link}<td>${escape(store.folders.pathOf(folderId?.value).join('/'))}<td>${updatedAt}`;
  });
  return rows.length > 0
    ? `<table><tr><th>Dashboard<th>Folder<th>Updated${rows.join('')}</table>`
    : '<p>No dashboards yet. Deploy one with <code>cx dashboards deploy</code>.</p>';
}

function contents(dashboard: Dashboard): string {
  const sections = sectionsOf(dashboard).map((section) => {
    const widgets = rowsIn(section)
      .flatMap(widgetsIn)
      .map((widget) => {
        const queries = widgetQueries(widget).map(({ text }) => `<pre>${escape(text)}</pre>`);
        return `<h3>${escape(widget.node.title)} <small>${kindOf(widget.node) ?? ''}</small></h3>${queries.join('')}`;
      });
    return `<h2>${escape(section.node.options?.custom?.name)}</h2>${widgets.join('')}`;
  });
  return `<p>${escape(dashboard.description)}</p>${sections.join('')}`;
}
