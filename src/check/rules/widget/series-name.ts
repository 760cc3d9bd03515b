import type { QuerySite } from '../../../dashboard/queries.js';
import { nameTemplatesOf } from '../../../dashboard/read-fields.js';
import { findReferences } from '../../../util/variable-references.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

const CHART = 'type: lineChart\npromql: sum by (pod) (up)\nlegend: ';

const mayHaveTemplate = ({ language, seriesName, visualization, groups }: QuerySite): boolean =>
  language === 'promql' && (Boolean(seriesName ?? visualization) || groups.length > 0);

export const seriesName: Rule = {
  id: 'widget/series-name',
  level: 'warning',
  why: 'In a series name, `{{label}}` stands for a label of the result. One that is not there leaves the series without a name.',
  example: { in: 'widget', wrong: `${CHART}"{{instance}}"`, right: `${CHART}"{{pod}}"` },
  *check(subject) {
    for (const produced of producedBy(subject, mayHaveTemplate)) {
      for (const { node, pointer } of nameTemplatesOf(subject.dashboard, produced.site)) {
        for (const { name, spelling, start, end } of findReferences(node)) {
          if (name === 'value' && produced.site.visualization) continue;
          if (spelling !== 'mustache' || produced.has(name) || name.includes('.')) continue;
          if (subject.variables.some((variable) => variable.name === name)) continue;
          yield {
            pointer,
            target: { start, end },
            message: `The query does not produce the label "${name}".`,
            help: produced.adviceOn(name),
          };
        }
      }
    }
  },
};
