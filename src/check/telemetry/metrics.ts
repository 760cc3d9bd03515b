import { located } from '../../dashboard/layout.js';
import type { Term, Variable } from '../../dashboard/variables.js';
import { metricOf, selectorsOf, type Selector } from '../../promql/ast.js';
import { labelUses, usesOver } from '../../promql/label-uses.js';
import type { Problem } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { inQuery } from '../in-query.js';
import type { PromqlQuery } from '../parsed-queries.js';
import type { Subject } from '../subject.js';
import { asWarning, at } from './name-problem.js';
import { KnownMetrics, type Selection } from './known-metrics.js';

export function metricProblems(
  { promql, variables, dashboard }: Subject,
  snapshots: Snapshot[],
): Problem[] {
  const known = new KnownMetrics(snapshots);
  // A filter on a label that nothing has filters nothing, and the widgets still work.
  const ofFilters = located(dashboard.filters, '/filters').flatMap(({ node, pointer }) => {
    const { label, metric } = node.source?.metrics ?? {};
    const selection = { metric: metric || undefined, matchers: [] };
    return [
      ...at(
        { pointer: `${pointer}/source/metrics/metric` },
        asWarning(known.metricProblem(selection)),
      ),
      ...at(
        { pointer: `${pointer}/source/metrics/label` },
        label ? asWarning(known.labelProblem(label, [selection])) : undefined,
      ),
    ];
  });
  return [
    ...promql.flatMap((query) => queryProblems(query, known)),
    ...variables.flatMap((variable) => variableProblems(variable, known)),
    ...ofFilters,
  ];
}

function selectionOf(selector: Selector): Selection {
  const matchers = selector.matchers
    .filter(({ label, value }) => !label.dynamic && !value.dynamic)
    .map(({ label, operator, value }) => ({ label: label.text, operator, value: value.value }));
  return { metric: metricOf(selector)?.text, matchers };
}

function queryProblems({ site, root }: PromqlQuery, known: KnownMetrics): Problem[] {
  const isNamed = (selector: Selector): boolean => metricOf(selector)?.dynamic === false;
  const metrics = selectorsOf(root)
    .filter(isNamed)
    .flatMap((selector) =>
      at(inQuery(site, metricOf(selector) ?? selector), known.metricProblem(selectionOf(selector))),
    );

  const written = labelUses(root).map((use) => ({ ...use, place: inQuery(site, use.label) }));
  const groups = site.groups
    .filter(({ node }) => !written.some(({ label }) => label.text === node))
    .flatMap(({ node, pointer }) =>
      usesOver([{ text: node, dynamic: /[${]/.test(node), start: 0, end: 0 }], [root]).map(
        (use) => ({
          ...use,
          place: { pointer },
        }),
      ),
    );
  const labels = [...written, ...groups]
    .filter(({ label, selectors }) => !label.dynamic && selectors.every(isNamed))
    .flatMap(({ label, selectors, place }) =>
      at(place, known.labelProblem(label.text, selectors.map(selectionOf))),
    );
  return [...metrics, ...labels];
}

const literalIn = (term: Term | undefined): string | undefined =>
  term?.node.variableName || term?.node.stringValue?.includes('$')
    ? undefined
    : term?.node.stringValue || undefined;

function variableProblems({ source }: Variable, known: KnownMetrics): Problem[] {
  if (source.kind !== 'labelValues') return [];
  const metric = literalIn(source.metric);
  if (metric === undefined && (source.metric?.node.variableName ?? source.metric?.node.stringValue))
    return [];
  const matchers = source.filters.flatMap(({ label, negated, values }): Selection['matchers'] => {
    const [name, texts] = [literalIn(label), values.map(literalIn)];
    return name && !texts.includes(undefined)
      ? [{ label: name, operator: negated ? '!~' : '=~', value: texts.join('|') }]
      : [];
  });
  const selection = { metric, matchers };
  const labels = [source.label, ...source.filters.map(({ label }) => label)].flatMap((term) => {
    const label = literalIn(term);
    return label ? at({ pointer: term.pointer }, known.labelProblem(label, [selection])) : [];
  });
  return [
    ...at({ pointer: source.metric?.pointer ?? '' }, known.metricProblem(selection)),
    ...labels,
  ];
}
