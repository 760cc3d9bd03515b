import { substitute } from '../../dashboard/substitute.js';
import type { PlanQuery, PlanWidget } from '../../plan/format.js';
import {
  metricOf,
  nodesOf,
  selectorsOf,
  type Expression,
  type Matcher,
  type Selector,
} from '../../promql/ast.js';
import { matcherInsertion } from '../../promql/insert-matchers.js';
import { labelUses } from '../../promql/label-uses.js';
import { parsePromql } from '../../promql/parse.js';
import { serviceMatchers } from '../../telemetry/service-keys.js';
import type { Metric } from '../../telemetry/snapshot.js';
import { own } from '../../util/json.js';
import { matches, metricsMatching } from '../patterns.js';
import type { RecipeScaffold } from './format.js';

const FAMILY_PART = /_(bucket|sum|count)$/;

/** A name in a recipe's query, as this service has it. */
interface Spelling {
  series: string;
  metric: Metric;
  /** The series has not been seen yet, and `metric` is the one that stands in for it. */
  isAwaited?: boolean;
}

export interface Adapted {
  widget: PlanWidget;
  metrics: Metric[];
}

/** Fits a recipe's PromQL to one service: its spellings, and the labels that pick its series of each metric. */
export class Adapter {
  private readonly bySeries: Map<string, Metric>;

  constructor(private readonly metrics: Metric[]) {
    this.bySeries = new Map(
      metrics.flatMap((metric) => metric.series.map((name) => [name, metric] as const)),
    );
  }

  spellingOf(name: string, { spellings }: RecipeScaffold): Spelling | undefined {
    const exact = this.bySeries.get(name);
    if (exact) return { series: name, metric: exact };
    const part = own(spellings, name) ? '' : (FAMILY_PART.exec(name)?.[0] ?? '');
    const patterns = own(spellings, name.slice(0, name.length - part.length));
    const metric = metricsMatching(patterns, this.metrics).find((each) =>
      each.series.includes(each.name + part),
    );
    return metric && { series: metric.name + part, metric };
  }

  private standInFor(name: string, { sparse }: RecipeScaffold): Spelling | undefined {
    const metric = this.bySeries.get(own(sparse, name) ?? '');
    return metric && { series: name, metric, isAwaited: true };
  }

  /** Undefined if the telemetry cannot fill the widget. Of several lines, only the first is needed. */
  adapt(widget: PlanWidget, rules: RecipeScaffold): Adapted | undefined {
    if (!widget.queries) {
      const adapted = this.adaptQuery(widget, rules);
      return adapted && { widget: adapted.query, metrics: adapted.metrics };
    }
    const lines = widget.queries.map((query) => this.adaptQuery(query, rules));
    if (!lines[0]) return undefined;
    const kept = lines
      .filter((line) => line !== undefined)
      .filter((line, index) => index === 0 || !isUnsetLimit(line.query, line.metrics));
    return {
      widget: { ...widget, queries: kept.map(({ query }) => query) },
      metrics: kept.flatMap(({ metrics }) => metrics),
    };
  }

  private adaptQuery<Query extends PlanQuery | PlanWidget>(
    query: Query,
    rules: RecipeScaffold,
  ): { query: Query; metrics: Metric[] } | undefined {
    const { promql } = query;
    const root = promql === undefined ? undefined : parsePromql(promql).root;
    // A query that does not parse stays, so that `check` reports it.
    if (promql === undefined || !root) return { query, metrics: [] };
    const spelt = new Map<Selector, Spelling>();
    for (const selector of selectorsOf(root)) {
      const name = metricOf(selector)?.text ?? '';
      const spelling = this.spellingOf(name, rules) ?? this.standInFor(name, rules);
      if (!spelling) return undefined;
      spelt.set(selector, spelling);
    }
    if (!hasLabels(root, spelt) || !hasValues(root, spelt)) return undefined;
    const edits = [...spelt].flatMap(([selector, { series, metric }]) => {
      const matchers = serviceMatchers(metric);
      const renaming = selector.metric ? [{ ...selector.metric, text: series }] : [];
      return matchers.length > 0
        ? [...renaming, matcherInsertion(promql, selector, matchers)]
        : renaming;
    });
    const { text } = substitute(
      promql,
      edits.toSorted((a, b) => a.start - b.start),
    );
    return {
      query: { ...query, promql: text },
      metrics: metricsShown(root, spelt),
    };
  }
}

/** A line such as `limit > 0` has nothing to draw while its metric is always zero. */
function isUnsetLimit({ promql = '' }: PlanQuery, metrics: Metric[]): boolean {
  return /\s>\s*0$/.test(promql) && metrics.length > 0 && metrics.every(({ idle }) => idle);
}

/** A query that asks only whether a metric is present shows nothing of its values. */
function metricsShown(root: Expression, spelt: Map<Selector, Spelling>): Metric[] {
  const presenceTests = nodesOf(root).filter(
    (node) => node.kind === 'call' && node.name.text === 'present_over_time',
  );
  const hidden = new Set(presenceTests.flatMap(selectorsOf));
  return [...spelt].filter(([selector]) => !hidden.has(selector)).map(([, { metric }]) => metric);
}

function hasLabels(root: Expression, spelt: Map<Selector, Spelling>): boolean {
  return labelUses(root).every(({ label, selectors }) =>
    selectors.some((selector) => {
      const { metric, isAwaited } = spelt.get(selector) ?? {};
      const { labels, match } = metric ?? {};
      return isAwaited ?? own(labels, label.text) ?? own(match, label.text);
    }),
  );
}

/** A selector that picks nothing empties the query, unless it is one side of an `or`. */
function hasValues(root: Expression, spelt: Map<Selector, Spelling>): boolean {
  const alternatives = nodesOf(root).filter(
    (node) => node.kind === 'binary' && node.operator.text === 'or',
  );
  const optional = new Set(alternatives.flatMap(selectorsOf));
  return [...spelt].every(
    ([selector, { metric }]) =>
      optional.has(selector) || selector.matchers.every((matcher) => canMatch(matcher, metric)),
  );
}

function canMatch({ label, operator, value: { value } }: Matcher, { labels }: Metric): boolean {
  const { values = [], more } = own(labels, label.text) ?? {};
  if (more || values.length === 0 || value === '' || value.includes('${')) return true;
  if (operator === '=') return values.includes(value);
  return operator !== '=~' || matches(value, '') || values.some((each) => matches(value, each));
}
