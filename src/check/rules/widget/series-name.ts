import { valueAt } from '../../../source/pointer.js';
import { findReferences } from '../../../source/variable-references.js';
import { producedBy } from '../../produced.js';
import type { Rule } from '../../rule.js';

const CHART = 'type: lineChart\npromql: sum by (pod) (up)\nlegend: ';

export const seriesName: Rule = {
  id: 'widget/series-name',
  level: 'warning',
  why: 'In a series name, `{{label}}` stands for a label of the result. One that is not there leaves the series without a name.',
  example: { in: 'widget', wrong: `${CHART}"{{instance}}"`, right: `${CHART}"{{pod}}"` },
  *check(subject) {
    for (const produced of producedBy(
      subject,
      ({ owner, language }) => owner.kind === 'lineChart' && language === 'promql',
    )) {
      const pointer = produced.site.pointer.replace(/query\/metrics.*/, 'seriesNameTemplate');
      const template = valueAt(subject.dashboard, pointer);
      for (const { name, spelling, start, end } of typeof template === 'string' ? findReferences(template) : []) {
        if (
          spelling !== 'mustache' ||
          produced.has(name) ||
          name.includes('.') ||
          subject.variables.some((each) => each.name === name)
        )
          continue;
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
