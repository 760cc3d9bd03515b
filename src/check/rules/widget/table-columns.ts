import { definitionsOf } from '../../../dashboard/layout.js';
import type { Rule } from '../../rule.js';

export const tableColumns: Rule = {
  id: 'widget/table-columns',
  level: 'error',
  why: 'Coralogix refuses a table of logs that has no column.',
  example: {
    in: 'widget',
    wrong: 'type: dataTable\nlucene: timeout\ncolumns: []',
    right: 'type: dataTable\nlucene: timeout\ncolumns: [coralogix.timestamp, coralogix.text]',
  },
  *check({ widgets }) {
    for (const { node, pointer } of definitionsOf(widgets, 'dataTable')) {
      if (!node.query?.logs || node.columns?.length) continue;
      const help = 'Add one, such as coralogix.timestamp.';
      yield { pointer: `${pointer}/columns`, message: 'This table of logs has no column.', help };
    }
  },
};
