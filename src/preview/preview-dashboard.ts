import { checkDashboard } from '../check/check.js';
import type { Client } from '../coralogix/client.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { isError, type Finding } from '../source/findings/finding.js';
import type { ViewerOptions } from '../viewer/viewer.js';
import { reasonsOf, viewDashboard, widgetsShown } from './dashboard.js';
import { dashboardPage } from './html/page.js';
import type { Reason, SectionView } from './view.js';

export interface PreviewOptions extends ViewerOptions {
  /** Words the offline check's errors for the top of the page. The default is one line for each. */
  formatErrors?: (errors: Finding[]) => string;
}

export interface Preview {
  /** One self-contained page. */
  html: string;
  /** How many widgets the page has, and how many of them show data. */
  widgets: number;
  drawn: number;
  /** Why each of the others does not. A widget can have several reasons. */
  undrawn: { widget: string; status: Reason['status']; reason: string }[];
}

/** Draws a dashboard with the results of its queries. It deploys nothing, and writes no file. */
export async function previewDashboard(
  client: Client,
  loaded: LoadedDashboard,
  { formatErrors = oneLineEach, ...options }: PreviewOptions = {},
): Promise<Preview> {
  const view = await viewDashboard(client, loaded.dashboard, options);
  const errors = checkDashboard(loaded).filter(isError);
  const widgets = widgetsShown(view.sections);
  return {
    html: dashboardPage(view, { findings: formatErrors(errors) }),
    widgets: widgets.length,
    drawn: widgets.filter((widget) => reasonsOf(widget).length === 0).length,
    undrawn: view.sections.flatMap(undrawnIn),
  };
}

function undrawnIn(section: SectionView): Preview['undrawn'] {
  const copy = section.copy ? ` (${section.copy})` : '';
  return widgetsShown([section]).flatMap((widget) =>
    reasonsOf(widget).map(({ status, message }) => ({
      widget: widget.title + copy,
      status,
      reason: message,
    })),
  );
}

const oneLineEach = (errors: Finding[]): string =>
  errors
    .map(({ file, line, column, message }) => `${file}:${line}:${column}: ${message}`)
    .join('\n');
