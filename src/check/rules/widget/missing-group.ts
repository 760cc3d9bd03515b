import { widgetTraitsOf } from '../../../dashboard/queries.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

export const missingGroup: Rule = {
  id: 'widget/missing-group',
  level: 'error',
  why: 'A pie cannot be sliced by a label or field that its query does not produce. On a bar chart this is a warning.',
  example: {
    in: 'widget',
    wrong: 'type: pieChart\npromql: sum by (job) (up)\ngroupBy: pod',
    right: 'type: pieChart\npromql: sum by (pod) (up)',
  },
  *check(subject) {
    for (const produced of producedBy(subject, ({ groups }) => groups.length > 0)) {
      const level = widgetTraitsOf(produced.site)?.needsGroups ? 'error' : 'warning';
      for (const { node: name, pointer } of produced.site.groups) {
        if (produced.has(name) || /[${]{2}/.test(name)) continue;
        yield {
          pointer,
          level,
          message: `The query does not produce "${name}".`,
          help: produced.adviceOn(name),
        };
      }
    }
  },
};
