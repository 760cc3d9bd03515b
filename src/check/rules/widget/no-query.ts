import { located, type Located } from '../../../dashboard/layout.js';
import { kindOf } from '../../../dashboard/widgets/index.js';
import type { Widget } from '../../../dashboard/model.js';
import type { Rule } from '../../rule.js';

export const noQuery: Rule = {
  id: 'widget/no-query',
  level: 'error',
  why: 'Without a query there is nothing to draw. Only an empty Lucene query means something: everything.',
  example: {
    in: 'widget',
    wrong: 'type: gauge\npromql: " "',
    right: 'type: gauge\npromql: sum(up)',
  },
  *check({ widgets, queries }) {
    for (const widget of widgets) {
      for (const { node: query, pointer } of queryHolders(widget)) {
        if (Object.keys(query ?? {}).length > 0) continue;
        yield {
          pointer,
          message: 'This widget has no query.',
          help: 'Add a metrics, dataprime, logs or spans query.',
        };
      }
    }
    for (const { language, text, pointer, hidden } of queries) {
      if (language === 'lucene' || text.trim() !== '') continue;
      const level = hidden ? 'warning' : 'error';
      yield {
        pointer,
        level,
        message: 'This query is empty.',
        help: 'Write the query, or remove it.',
      };
    }
  },
};

/** The places where a widget must have a query. */
function queryHolders({ node, pointer }: Located<Widget>): Located<object | undefined>[] {
  const kind = kindOf(node);
  if (!kind || kind === 'markdown') return [];
  const definition = node.definition?.[kind] ?? {};
  const base = `${pointer}/definition/${kind}`;
  const several =
    'queryDefinitions' in definition ? (definition.queryDefinitions as { query?: object }[]) : [];
  if (several.length === 0)
    return [{ node: (definition as { query?: object }).query, pointer: `${base}/query` }];
  return located(
    several.map(({ query }) => query),
    `${base}/queryDefinitions`,
  );
}
