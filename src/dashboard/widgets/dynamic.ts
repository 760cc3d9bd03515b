import { isWithin, type Pointer } from '../../util/pointer.js';
import { fieldsIn } from '../fields.js';
import { located, type Located } from '../layout.js';
import type { DynamicQueryDefinition, WidgetsDynamic } from '../model.js';
import type { WidgetDescription } from './description.js';
import { useOfField, visualizationDisplays, visualizationTraits } from './visualizations.js';

export const dynamic: WidgetDescription<WidgetsDynamic> = {
  shows: 'varies',
  wantsInstant: false,
  listsRows: true,
  needsGroups: false,
  perRow: 2,
  isOverTime: ({ visualization }) => visualizationTraits(visualization)?.draws === 'series',
  isCompact: ({ visualization }) => visualizationTraits(visualization)?.draws === 'value',
  // The single `query` is the older form.
  queries: (body) =>
    [...definitionsIn(body), body].map(({ node, pointer }) => ({
      pointer,
      query: node.query,
      timeFrame: body.node.timeFrame,
      visualization: visualizationTraits(body.node.visualization),
    })),
  fields: (body) =>
    fieldsIn(body.node.visualization, `${body.pointer}/visualization`).map(({ node, pointer }) => ({
      role: 'visual',
      use: useOfField(pointer.slice(body.pointer.length)),
      keypath: node,
      pointer,
      scope: scopeAt(body, pointer),
    })),
  displays: (body) => {
    const { visualization: node = {} } = body.node;
    const displays = visualizationDisplays({ node, pointer: `${body.pointer}/visualization` });
    return displays.map((display) => ({ ...display, scope: scopeAt(body, display.pointer) }));
  },
};

const definitionsIn = ({
  node,
  pointer,
}: Located<WidgetsDynamic>): Located<DynamicQueryDefinition>[] =>
  located(node.queryDefinitions, `${pointer}/queryDefinitions`);

/** Settings that name a `queryId` apply to that query alone, and any others to all. */
function scopeAt(body: Located<WidgetsDynamic>, pointer: Pointer): Pointer {
  const settings = perQuerySettings(body).find((each) => isWithin(pointer, each.pointer));
  if (!settings) return body.pointer;
  const query = definitionsIn(body).find(({ node }) => node.id === settings.node.queryId);
  // With an id that names no query, they apply to none.
  return (query ?? settings).pointer;
}

function perQuerySettings({
  node,
  pointer,
}: Located<WidgetsDynamic>): Located<{ queryId?: string }>[] {
  const {
    timeSeriesLinesMulti: lines,
    verticalBarsMulti: vertical,
    horizontalBarsMulti: horizontal,
  } = node.visualization ?? {};
  const base = `${pointer}/visualization`;
  return [
    ...located(lines?.queryDisplaySettings, `${base}/timeSeriesLinesMulti/queryDisplaySettings`),
    ...located(vertical?.queryFieldSettings, `${base}/verticalBarsMulti/queryFieldSettings`),
    ...located(horizontal?.queryFieldSettings, `${base}/horizontalBarsMulti/queryFieldSettings`),
  ];
}
