import type { Widget } from '../../../dashboard/model.js';
import { fieldsOf } from '../../../dashboard/widgets/index.js';
import { valueAt } from '../../../util/pointer.js';
import { isInTable } from '../../in-query.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

const TABLE = 'type: dataTable\ndataprime: source logs | countby user into visits\ncolumns: ';

export const missingColumn: Rule = {
  id: 'widget/missing-column',
  level: 'warning',
  why: 'A column that the query does not produce is left blank. Names that start with `#`, such as `#value`, are built in.',
  example: { in: 'widget', wrong: `${TABLE}[user, count]`, right: `${TABLE}[user, visits]` },
  *check(subject) {
    for (const produced of producedBy(subject, isInTable)) {
      const { owner, language } = produced.site;
      const node = valueAt(subject.dashboard, owner.pointer) as Widget;
      for (const field of fieldsOf({ node, pointer: owner.pointer })) {
        if (field.role !== 'column') continue;
        const { name, pointer } = field;
        if (/^(#|coralogix\.)/.test(name) || produced.has(name)) continue;
        const help =
          language === 'promql' && /^value$/i.test(name)
            ? 'The value is the column #value.'
            : produced.adviceOn(name);
        yield {
          pointer,
          message: `The query does not produce "${name}", so this column is blank.`,
          help,
        };
      }
    }
  },
};
