import { definitionsOf, located, type Located } from '../../../dashboard/layout.js';
import { childPointer, type Pointer } from '../../../util/pointer.js';
import { listOf } from '../../../util/words.js';
import { repeats } from '../../repeats.js';
import type { Rule } from '../../rule.js';

const chart = (queryId: string): string => `{ "definition": { "dynamic": {
  "queryDefinitions": [{ "id": "a", "query": { "metrics": { "promqlQuery": { "value": "sum(up)" } } } }],
  "visualization": { "timeSeriesLinesMulti": { "queryDisplaySettings": [{ "queryId": "${queryId}" }] } } } } }`;

export const queryId: Rule = {
  id: 'widget/query-id',
  level: 'error',
  why: 'Display settings find their query by id. Coralogix saves an id that names none, and the widget stays empty.',
  example: { in: 'jsonWidget', wrong: chart('b'), right: chart('a') },
  *check({ widgets }) {
    const dynamics = definitionsOf(widgets, 'dynamic');
    for (const { node, pointer } of dynamics) {
      const ids = (node.queryDefinitions ?? []).flatMap(({ id }) => id ?? []);
      if (ids.length === 0) continue;
      for (const mention of mentionsIn(node.visualization, `${pointer}/visualization`)) {
        if (ids.includes(mention.node)) continue;
        const message = `No query of this widget has the id ${mention.node}.`;
        yield { pointer: mention.pointer, message, help: `Use ${listOf(ids)}.` };
      }
    }
    for (const { node, pointer } of [...dynamics, ...definitionsOf(widgets, 'lineChart')]) {
      const queries = located<{ id?: string }>(
        node.queryDefinitions,
        `${pointer}/queryDefinitions`,
      );
      for (const [repeat] of repeats(queries, (query) => query.node.id)) {
        const message = `Two queries of this widget have the id ${repeat.node.id}.`;
        yield {
          pointer: `${repeat.pointer}/id`,
          level: 'warning',
          message,
          help: 'Give each an id of its own.',
        };
      }
    }
  },
};

function mentionsIn(node: unknown, pointer: Pointer): Located<string>[] {
  if (typeof node !== 'object' || node === null) return [];
  return Object.entries(node).flatMap(([key, child]: [string, unknown]) => {
    const at = childPointer(pointer, key);
    return key === 'queryId' && typeof child === 'string' && child
      ? [{ node: child, pointer: at }]
      : mentionsIn(child, at);
  });
}
