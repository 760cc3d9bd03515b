import type { QuerySite } from '../../../dashboard/queries.js';
import { nameTemplatesOf } from '../../../dashboard/read-fields.js';
import { findReferences } from '../../../util/variable-references.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

const CHART = 'type: lineChart\npromql: sum by (pod) (up)\nlegend: ';

export const seriesName: Rule = {
  id: 'widget/series-name',
  level: 'warning',
  why: 'In a series name, `{{label}}` stands for a label of the result. One that is not there leaves the series without a name.',
  example: { in: 'widget', wrong: `${CHART}"{{instance}}"`, right: `${CHART}"{{pod}}"` },
  *check(subject) {
    const { dashboard } = subject;
    const hasTemplate = (site: QuerySite): boolean =>
      site.language === 'promql' &&
      (Boolean(site.seriesName ?? site.visualization) || site.groups.length > 0) &&
      nameTemplatesOf(dashboard, site).length > 0;
    for (const produced of producedBy(subject, hasTemplate)) {
      const references = nameTemplatesOf(dashboard, produced.site).flatMap(({ node, pointer }) =>
        findReferences(node).map((reference) => ({ ...reference, pointer })),
      );
      for (const { name, spelling, start, end, pointer } of references) {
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
  },
};
