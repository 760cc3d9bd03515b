import { substitute } from '../dashboard/substitute.js';
import { datasetOf, SEVERITY_LEVELS, severityName, stagesOf } from '../dataprime/ast.js';
import { keypathText } from '../dataprime/keypath.js';
import { stringLiteral } from '../dataprime/literals.js';
import { parseDataprime } from '../dataprime/parse.js';
import { metricOf, selectorsOf } from '../promql/ast.js';
import { matcherInsertion } from '../promql/insert-matchers.js';
import { parsePromql } from '../promql/parse.js';
import { matcherText } from '../promql/strings.js';
import type { Replacement } from '../source/findings/diagnostic.js';
import { escapeRegex } from '../util/regex.js';
import type { FieldFilter, Filter } from './filters.js';

/** Adds the filters to every selector. Undefined if there are some and the query cannot be read. */
export function narrowPromql(query: string, filters: Filter[]): string | undefined {
  const onMetrics = filters.filter((filter) => filter.on === 'metrics');
  if (onMetrics.length === 0) return query;
  const { root } = parsePromql(query);
  if (!root) return undefined;
  const insertions = selectorsOf(root).flatMap((selector) => {
    const matchers = onMetrics
      .filter(({ metric }) => !metric || metric === metricOf(selector)?.text)
      .map(({ label, negated, values }) =>
        matcherText(label, negated ? '!~' : '=~', values.map(escapeRegex).join('|')),
      );
    return matchers.length > 0 ? [matcherInsertion(query, selector, matchers)] : [];
  });
  return insert(query, insertions);
}

/** Adds the filters after each `source`, while the fields are still there. Undefined as for PromQL. */
export function narrowDataprime(query: string, filters: Filter[]): string | undefined {
  if (filters.every(({ on }) => on === 'metrics')) return query;
  const { root } = parseDataprime(query);
  if (!root) return undefined;
  const filtersOn = (dataset: string): string[] =>
    filters.flatMap((each) =>
      each.on !== 'metrics' && each.on === dataset ? `filter ${test(each)}` : [],
    );
  const insertions = stagesOf(root)
    .filter(({ kind }) => kind === 'source')
    .map((source) => ({
      start: source.end,
      end: source.end,
      text: ['', ...filtersOn(datasetOf({ stages: [source] }))].join(' | '),
    }));
  const leading = root.stages[0]?.kind === 'source' ? [] : filtersOn('logs');
  return [...leading, insert(query, insertions)].join(' | ');
}

function test({ field, negated, values }: FieldFilter): string {
  const path = keypathText(field);
  const isSeverity = path === '$m.severity';
  // A filter's values are always text, and the field may hold numbers.
  const subject = isSeverity || field.root === '$l' ? path : `${path}:string`;
  const literals = values.map(isSeverity ? severityLiteral : stringLiteral);
  return negated
    ? `${path} == null || ${literals.map((literal) => `${subject} != ${literal}`).join(' && ')}`
    : literals.map((literal) => `${subject} == ${literal}`).join(' || ');
}

function severityLiteral(value: string): string {
  const word = severityName(value);
  return SEVERITY_LEVELS.includes(word) ? word : stringLiteral(value);
}

function insert(query: string, insertions: Replacement[]): string {
  return substitute(
    query,
    insertions.toSorted((a, b) => a.start - b.start),
  ).text;
}
