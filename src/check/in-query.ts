import { widgetTraitsOf, type QuerySite } from '../dashboard/queries.js';
import { spanOf } from '../source/findings/diagnostic.js';
import type { Span } from '../source/findings/finding.js';
import type { Observation, Rule } from './rule.js';

/** The place of a span inside a query. */
export const inQuery = (
  { pointer }: QuerySite,
  span: Span,
): Pick<Observation, 'pointer' | 'target'> => ({
  pointer,
  target: spanOf(span),
});

/** Whether the widget shows one value for each series, rather than values over time. */
export function isSingleValue(site: QuerySite): boolean {
  const shows = widgetTraitsOf(site)?.shows;
  const draws = site.visualization?.draws;
  return shows === 'values' || shows === 'rows' || draws === 'value' || draws === 'rows';
}

export const isInTable = (site: QuerySite): boolean => widgetTraitsOf(site)?.shows === 'rows';

export const isInLineChart = (site: QuerySite): boolean => widgetTraitsOf(site)?.shows === 'series';

/** As opposed to a variable or an annotation. */
export const isInWidget = (site: QuerySite): boolean => widgetTraitsOf(site) !== undefined;

/** A rule whose findings come from a language's own parser or type checker. */
export function diagnosed(rule: Omit<Rule, 'check'>): Rule {
  return {
    ...rule,
    check: ({ diagnostics }) =>
      diagnostics
        .filter(({ diagnostic }) => diagnostic.rule === rule.id)
        .map(({ site, diagnostic: { level, message, help, fix, span } }) => ({
          level,
          message,
          help,
          fix,
          ...inQuery(site, span),
        })),
  };
}
