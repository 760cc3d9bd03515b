import type { Client } from '../../src/coralogix/client.js';
import { widgetsOf } from '../../src/dashboard/layout.js';
import type { Dashboard } from '../../src/dashboard/model.js';
import { widgetQueries } from '../../src/dashboard/queries.js';
import { answerTo } from '../../src/viewer/answer.js';
import { contentOf, type Content } from '../../src/viewer/content.js';
import { requestFor } from '../../src/viewer/request.js';
import { openDashboard } from '../../src/viewer/viewer.js';

const MOST_LINES = 4;

/** What each widget shows now, by title. */
export async function look(client: Client, dashboard: Dashboard): Promise<Map<string, Content>> {
  const viewer = openDashboard(client, dashboard, { now: new Date() });
  const shown = new Map<string, Content>();
  for (const widget of widgetsOf(dashboard)) {
    const requests = await Promise.all(
      widgetQueries(widget).map((site) => requestFor(viewer, site)),
    );
    const answers = await Promise.all(requests.map((request) => answerTo(client, request)));
    shown.set(widget.node.title ?? '', contentOf(widget.node, answers));
  }
  return shown;
}

export function printTiles(shown: Map<string, Content>): void {
  for (const [title, { values, series, rows }] of shown) {
    const parts = [
      ...values.map(({ name, text, label, color }) => [name, text, label, color].join(' ').trim()),
      ...series.map(({ name, points }) => `${name} ${points.at(-1)?.value.toPrecision(4)}`),
      ...(rows.length > 0 ? [`${rows.length} rows`] : []),
    ];
    console.log(`  ${title.padEnd(36)} ${parts.slice(0, MOST_LINES).join('; ') || 'nothing'}`);
  }
}
