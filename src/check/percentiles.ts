import type { QuerySite } from '../dashboard/queries.js';
import { nodesOf, stagesOf, type Expression, type Stage } from '../dataprime/ast.js';
import { metricOf, unwrap, type Expression as Promql } from '../promql/ast.js';
import { tidy } from './shown-unit.js';
import { luceneAggregations } from './query-settings.js';
import type { Subject } from './subject.js';

const NUMBER = String.raw`(\d\d(?:\.\d+)?|99\d+)`;
const PERCENTILE = new RegExp(
  String.raw`\bp${NUMBER}\b|(?<![\d.])${NUMBER}(?:th|st|nd|rd|%)?[ -]?(?:percentile|pctl|%ile)|\bmedian\b`,
  'gi',
);
const QUANTILES = ['histogram_quantile', 'quantile', 'quantile_over_time'];

/** The percentiles that a title or a name speaks of: "p99", "p999", "95th percentile" or "median". */
export function percentilesIn(text: string): number[] {
  const words = text.replaceAll('_', ' ');
  // matchAll compiles a copy of its pattern, and few texts name a percentile.
  if (words.search(PERCENTILE) < 0) return [];
  return [...words.matchAll(PERCENTILE)].map(([, short, long]) =>
    Number((short ?? long ?? '50').replace(/^99(?=\d)/, '99.')),
  );
}

/** The percentiles that a query computes or reads, from 0 to 100. One that a variable decides is NaN. */
export function percentilesOf(subject: Subject, site: QuerySite): number[] {
  if (site.language === 'promql') {
    const query = subject.promqlAt.get(site);
    return query?.nodes.flatMap(promqlPercentiles) ?? [];
  }
  if (site.language === 'dataprime') {
    const query = subject.dataprimeAt.get(site);
    const expressions = query ? stagesOf(query.root).flatMap(expressionsIn) : [];
    return expressions.flatMap((each) => nodesOf(each)).flatMap(dataprimePercentiles);
  }
  return luceneAggregations(subject.dashboard, site).flatMap(
    ({ percentile, metricAggregation }) => {
      const ofSpans = /PERCENTILE_(\d+)/.exec(metricAggregation?.aggregationType ?? '')?.[1];
      const percent = percentile?.percent ?? ofSpans;
      return percent === undefined ? [] : [Number(percent)];
    },
  );
}

function promqlPercentiles(node: Promql): number[] {
  if (node.kind === 'selector') {
    const ofSummary = node.matchers
      .filter(({ label }) => label.text === 'quantile')
      .map(({ operator, value }) => (operator === '=' ? tidy(Number(value.value) * 100) : NaN));
    return [...ofSummary, ...percentilesIn(metricOf(node)?.text ?? '')];
  }
  if (!('args' in node) || !QUANTILES.includes(node.name.text)) return [];
  const share = node.args[0] && unwrap(node.args[0]);
  return [share?.kind === 'number' ? tidy(share.value * 100) : NaN];
}

function expressionsIn(stage: Stage): Expression[] {
  if ('aggregates' in stage) return stage.aggregates.map(({ value }) => value);
  return 'by' in stage ? [...stage.items, ...stage.by].map(({ value }) => value) : [];
}

function dataprimePercentiles(node: Expression): number[] {
  if (node.kind === 'field') return percentilesIn(node.keys.join(' '));
  if (node.kind !== 'call') return [];
  if (node.name.text === 'median') return [50];
  if (node.name.text !== 'percentile') return [];
  const share = node.args[0]?.value;
  return [share?.kind === 'number' ? tidy(Number(share.value) * 100) : NaN];
}
