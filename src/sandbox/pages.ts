import { createHash } from 'node:crypto';
import { Client } from '../coralogix/client.js';
import { markup, time, type Markup } from '../preview/html/markup.js';
import { html, plainText, type Request, type Response } from '../server/http.js';
import type { DashboardStore } from './dashboard-store.js';
import type { Route } from './route.js';

export function pageRoutes(store: DashboardStore): Route[] {
  return [
    ['GET', '/', () => plainPage('Sandbox', listing(store))],
    ['GET', '/dashboards/{id}', (request, id) => preview(store, request, id)],
    ['GET', '/dashboards/{id}/revision', (_, id) => plainText(revisionOf(store, id))],
  ];
}

// The pages' code is loaded on first use, so that the sandbox starts sooner.

async function plainPage(title: string, content: Markup, status = 200): Promise<Response> {
  const { page } = await import('../preview/html/page.js');
  return html(
    page(title, markup`<h1>${title}</h1><div class="listing table">${content}</div>`),
    status,
  );
}

async function preview(store: DashboardStore, { url }: Request, id: string): Promise<Response> {
  const dashboard = store.find(id)?.dashboard;
  if (!dashboard) {
    return plainPage('No such dashboard', markup`<a href="/">All dashboards</a>`, 404);
  }
  const watch = { url: `${pathOf(id)}/revision`, revision: revisionOf(store, id) };
  const [{ viewDashboard }, { picksIn }, { dashboardPage }] = await Promise.all([
    import('../preview/dashboard.js'),
    import('../preview/pickers.js'),
    import('../preview/html/page.js'),
  ]);
  const client = new Client(
    { profile: 'sandbox', baseUrl: url.origin, apiKey: 'sandbox', consoleUrl: url.origin },
    { unpaced: true },
  );
  const options = { ...picksIn(url.searchParams), isServed: true };
  return html(dashboardPage(await viewDashboard(client, dashboard, options), { watch }));
}

const pathOf = (id: string): string => `/dashboards/${encodeURIComponent(id)}`;

const revisionOf = (store: DashboardStore, id: string): string =>
  createHash('sha256')
    .update(JSON.stringify(store.find(id)?.dashboard ?? null))
    .digest('hex');

function listing(store: DashboardStore): Markup {
  const rows = store.list().map(({ dashboard: { id = '', name, folderId }, updatedAt }) => {
    const folder = store.folders.pathOf(folderId?.value).join('/');
    return markup`<tr><td><a href="${pathOf(id)}">${name}</a><td>${folder}<td class="time">${time(updatedAt)}`;
  });
  return rows.length > 0
    ? markup`<table><thead><tr><th>Dashboard<th>Folder<th>Updated<tbody>${rows}</table>`
    : markup`<p>No dashboards yet. Deploy one with <code>cx dashboards deploy</code>.</p>`;
}
