import { located } from '../../../dashboard/layout.js';
import type { Widget } from '../../../dashboard/model.js';
import { valueAt } from '../../../util/pointer.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

const TABLE = 'type: dataTable\ndataprime: source logs | countby user into visits\ncolumns: ';

export const missingColumn: Rule = {
  id: 'widget/missing-column',
  level: 'warning',
  why: 'A column that the query does not produce is left blank. Names that start with `#`, such as `#value`, are built in.',
  example: { in: 'widget', wrong: `${TABLE}[user, count]`, right: `${TABLE}[user, visits]` },
  *check(subject) {
    for (const produced of producedBy(subject, ({ owner }) => owner.kind === 'dataTable')) {
      const { owner, language } = produced.site;
      const table = (valueAt(subject.dashboard, owner.pointer) as Widget).definition?.dataTable;
      for (const {
        node: { field },
        pointer,
      } of located(table?.columns, `${owner.pointer}/definition/dataTable/columns`)) {
        if (!field || /^(#|coralogix\.)/.test(field) || produced.has(field)) continue;
        const help =
          language === 'promql' && /^value$/i.test(field)
            ? 'The value is the column #value.'
            : produced.adviceOn(field);
        yield {
          pointer: `${pointer}/field`,
          message: `The query does not produce "${field}", so this column is blank.`,
          help,
        };
      }
    }
  },
};
