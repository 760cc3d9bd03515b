import type { Client } from '../coralogix/client.js';
import type { Dashboard } from '../dashboard/model.js';
import { CxError } from '../source/findings/errors.js';
import type { ViewerOptions } from '../viewer/viewer.js';
import { reasonsOf, viewDashboard, widgetsShown } from './dashboard.js';
import { brokenPage, dashboardPage } from './html/page.js';
import { html, plainText, serveLocally, type LocalServer } from '../server/http.js';
import { picksIn } from './pickers.js';

/** A dashboard as it is saved now. Without one, the findings say why. */
export interface Draft {
  dashboard?: Dashboard;
  /** As text, or ''. */
  findings: string;
}

export interface DraftSource {
  /** Changes whenever the draft does. Open pages ask for it often. */
  revision(): string;
  read(): Draft;
}

/** While the end of the range stands still, a save sends only the queries that it changed. */
const REUSE_MS = 5 * 60_000;

export function servePreview(
  port: number,
  client: Client,
  source: DraftSource,
  options: ViewerOptions,
): Promise<LocalServer> {
  let now = new Date();
  let hadOutage = false;

  async function page(query: URLSearchParams): Promise<string> {
    // Taken first, so that a save during the queries causes another reload.
    const watch = { url: '/revision', revision: source.revision() };
    const { dashboard, findings } = readDraft(source);
    if (!dashboard) return brokenPage(findings, watch);
    if (query.has('refresh') || hadOutage || Date.now() - now.getTime() > REUSE_MS) {
      now = new Date();
      client.forget();
    }
    const picks = picksIn(query);
    const variables = { ...options.variables, ...picks.variables };
    const view = await viewDashboard(client, dashboard, {
      ...options,
      ...picks,
      variables,
      now,
      isServed: true,
    });
    hadOutage = [
      ...widgetsShown(view.sections).flatMap(reasonsOf),
      ...view.annotations.flatMap(({ problem }) => problem ?? []),
    ].some(({ status }) => status === 'unchecked');
    return dashboardPage(view, { findings, watch });
  }

  return serveLocally(port, async ({ method, url }) => {
    if (method !== 'GET') return plainText('This server answers only GET.', 405);
    if (url.pathname === '/revision') return plainText(source.revision());
    return url.pathname === '/'
      ? html(await page(url.searchParams))
      : plainText('The preview is at /.', 404);
  });
}

function readDraft(source: DraftSource): Draft {
  try {
    return source.read();
  } catch (error) {
    if (error instanceof CxError) return { findings: [error.message, error.help].join('\n') };
    throw error;
  }
}
