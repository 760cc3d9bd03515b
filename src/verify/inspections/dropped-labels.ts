import { metricOf, nodesOf } from '../../promql/ast.js';
import { usesOver } from '../../promql/label-uses.js';
import { parsePromql } from '../../promql/parse.js';
import { selectorText } from '../../promql/strings.js';
import type { Problem } from '../../source/findings/finding.js';
import { MetricNames } from '../metric-names.js';
import { nearMissOf } from '../near-miss.js';
import type { Inspection } from './inspection.js';

/** Dropping a label that is not there is harmless, unless the one that was meant stays in the result. */
export const inspectDroppedLabels: Inspection = async ({ viewer, request, hasData, sample }) => {
  const { site, filled } = request;
  const root = hasData && site.language === 'promql' && parsePromql(filled.text).root;
  const uses = (root ? nodesOf(root) : []).flatMap((node) =>
    node.kind === 'aggregation' && node.grouping?.without
      ? usesOver(node.grouping.labels, [node])
      : [],
  );
  if (uses.length === 0) return [];
  const { series } = await sample();
  const kept = [...new Set(series.flatMap(({ labels }) => Object.keys(labels)))];
  const names = new MetricNames(viewer.client, filled.range);

  const problems = uses.map(async ({ label, selectors }): Promise<Problem[]> => {
    const singular = kept.find((name) => `${name}s` === label.text);
    const meant = singular ?? nearMissOf(label.text, kept);
    if (meant === undefined || kept.includes(label.text)) return [];
    const metrics = selectors.map(metricOf).map((metric) => metric && selectorText(metric.text));
    const fault = await names.labelFault(label.text, metrics);
    if (!fault) return [];
    const help = `Did you mean ${meant}? It is still in the result.`;
    const target = filled.originalSpan(label);
    return [{ ...fault, level: 'warning', pointer: site.pointer, target, help }];
  });
  return (await Promise.all(problems)).flat();
};
