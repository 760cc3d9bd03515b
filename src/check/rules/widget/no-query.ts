import type { Located } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';
import type { SubjectWidget } from '../../subject.js';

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
function queryHolders({ definition }: SubjectWidget): Located<object | undefined>[] {
  if (!definition || definition.description.shows === 'text') return [];
  const slots = definition.description.queries(definition);
  const listed = slots.filter(({ pointer }) => pointer !== definition.pointer);
  if (listed.length === 0)
    return [{ node: slots[0]?.query, pointer: `${definition.pointer}/query` }];
  return listed.map(({ query, pointer }) => ({ node: query, pointer }));
}
