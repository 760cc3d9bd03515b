import { metricOf, selectorsOf } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { selectorText } from '../../promql/strings.js';
import type { Problem } from '../../source/findings/finding.js';
import { filterText } from '../../viewer/filters.js';
import { MetricNames } from '../metric-names.js';
import type { Inspection } from './inspection.js';

/** A filter on a label that one metric lacks drops that metric, and `or` or a fallback hides the loss. */
export const inspectFilterLabels: Inspection = async ({ viewer, request, hasData }) => {
  const { site, filters, filled } = request;
  const wanted = filters
    .filter((filter) => filter.on === 'metrics')
    .filter(({ negated }) => !negated);
  const root =
    site.language === 'promql' && hasData && wanted.length > 0 && parsePromql(filled.text).root;
  if (!root) return [];
  const names = new MetricNames(viewer.client, filled.range);
  const metrics = selectorsOf(root).flatMap((selector) => metricOf(selector) ?? []);
  const problems = wanted.flatMap((filter) =>
    metrics.map(async (metric): Promise<Problem[]> => {
      if (filter.metric && filter.metric !== metric.text) return [];
      if (!(await names.labelFault(filter.label, [selectorText(metric.text)]))) return [];
      return [
        {
          rule: 'filter/empties-widget',
          level: 'warning',
          pointer: site.pointer,
          target: filled.originalSpan(metric),
          message: `The filter "${filterText(filter)}" drops all of ${metric.text}, which has no label ${filter.label}.`,
          help: 'Limit the filter to a metric, or to the widgets that it is meant for.',
        },
      ];
    }),
  );
  return (await Promise.all(problems)).flat();
};
