import { located, type Located } from '../../../dashboard/layout.js';
import type { Dashboard } from '../../../dashboard/model.js';
import type { Rule } from '../../rule.js';

export const unknownWidget: Rule = {
  id: 'layout/unknown-widget',
  level: 'warning',
  why: 'A filter, annotation or action that is tied to a widget which is gone does nothing.',
  example: {
    in: 'plan',
    wrong:
      'filters:\n  - label: env\n    raw: { scope: { specificWidgets: { widgetIds: [{ value: gone }] } } }',
    right: 'filters:\n  - label: env',
  },
  *check({ dashboard, widgets }) {
    const ids = new Set(widgets.map(({ node }) => node.id?.value));
    for (const { node: id, pointer } of widgetMentions(dashboard)) {
      if (!id || ids.has(id)) continue;
      yield {
        pointer,
        message: `No widget has the id ${id}.`,
        help: 'Name a widget of this dashboard, or remove it.',
      };
    }
  },
};

function widgetMentions({
  filters,
  annotations,
  actions,
}: Dashboard): Located<string | undefined>[] {
  const scope = 'scope/specificWidgets/widgetIds';
  return [
    ...located(filters, '/filters').flatMap(({ node, pointer }) =>
      located(
        node.scope?.specificWidgets?.widgetIds?.map(({ value }) => value),
        `${pointer}/${scope}`,
      ),
    ),
    ...located(annotations, '/annotations').flatMap(({ node, pointer }) =>
      located(node.scope?.specificWidgets?.widgetIds, `${pointer}/${scope}`),
    ),
    ...located(actions, '/actions').map(({ node, pointer }) => ({
      node: node.widgetId,
      pointer: `${pointer}/widgetId`,
    })),
  ];
}
