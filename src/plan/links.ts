import { located, type Located } from '../dashboard/layout.js';
import type { ActionDataSourceType, DashboardAction } from '../dashboard/model.js';
import type { Identity, PlanContext } from './context.js';
import { traced, withRaw, type Draft, type Traced } from './draft.js';
import type { PlanLink, PlanWidget } from './format.js';
import { languageOf } from './query.js';

/** The widget that a link or a threshold line belongs to. */
export interface Owner {
  id: Draft<string>;
  identity: Identity;
}

/** Coralogix wants each link to name the kind of data that it is offered on. */
export function sourceOf(widget: PlanWidget): ActionDataSourceType {
  const query = widget.queries?.[0] ?? widget;
  const language = languageOf(query);
  if (language === 'dataprime') return 'ACTION_DATA_SOURCE_TYPE_DATAPRIME';
  if (language !== 'lucene') return 'ACTION_DATA_SOURCE_TYPE_METRICS';
  return query.source === 'spans'
    ? 'ACTION_DATA_SOURCE_TYPE_SPANS'
    : 'ACTION_DATA_SOURCE_TYPE_LOGS';
}

/** For the plan's own links: that of its first query. */
export function mainSource(widgets: { node: PlanWidget }[]): ActionDataSourceType {
  return sourceOf(widgets.find(({ node }) => node.queries ?? languageOf(node))?.node ?? {});
}

export function compileLinks(
  holder: Located<{ links?: PlanLink[] }>,
  { source, widget }: { source: ActionDataSourceType; widget?: Owner },
  context: PlanContext,
): Draft<DashboardAction>[] {
  return located(holder.node.links, `${holder.pointer}/links`).map((link) => {
    const { node, pointer } = link;
    const { url, dashboard } = node;
    if (url === undefined && dashboard === undefined && !node.raw?.definition) {
      context.fail(
        pointer,
        'This link leads nowhere.',
        'Add url, or the id of a dashboard as dashboard.',
      );
    }
    const identity = context.claim([
      'link',
      JSON.stringify(widget?.identity ?? []),
      node.key ?? node.title,
    ]);
    const draft = traced(pointer, {
      id: context.idOf(link, identity),
      name: traced(`${pointer}/title`, node.title),
      dataSource: source,
      shouldOpenInNewWindow: true,
      definition: {
        customAction:
          url === undefined
            ? undefined
            : { url: webAddress({ node: url, pointer: `${pointer}/url` }, context) },
        goToDashboardAction:
          dashboard === undefined
            ? undefined
            : { dashboardId: traced(`${pointer}/dashboard`, dashboard) },
      },
      widgetId: widget?.id,
    });
    return withRaw<DashboardAction>(draft, node.raw, pointer);
  });
}

/** Any other scheme could run code in a viewer's browser. */
export const isWebAddress = (url: string): boolean => /^https?:\/\/[^\s/]/i.test(url);

export function webAddress(
  { node, pointer }: Located<string>,
  context: PlanContext,
): Traced<string> {
  if (!isWebAddress(node)) {
    context.fail(
      pointer,
      'A link must start with http:// or https://.',
      'Write the whole address.',
    );
  }
  return traced(pointer, node);
}
