import { diagnosed } from '../../in-query.js';
import type { Rule } from '../../rule.js';

// What promql/ finds by itself.

export const promqlSyntax: Rule = diagnosed({
  id: 'promql/syntax',
  level: 'error',
  why: 'Coralogix saves a query that does not parse, and the widget shows an error.',
  example: { in: 'promql', wrong: 'sum(up{job=checkout})', right: 'sum(up{job="checkout"})' },
});

export const promqlFunction: Rule = diagnosed({
  id: 'promql/unknown-function',
  level: 'error',
  why: 'The function is in neither Prometheus 2 nor Prometheus 3.',
  example: { in: 'promql', wrong: 'average(up)', right: 'avg(up)' },
});

export const promqlType: Rule = diagnosed({
  id: 'promql/type',
  level: 'error',
  why: 'Prometheus refuses the wrong number of arguments, or a number, string or vector where another belongs.',
  example: { in: 'promql', wrong: 'sum(up) or 0', right: 'sum(up) or vector(0)' },
});

export const promqlRangeVector: Rule = diagnosed({
  id: 'promql/range-vector',
  level: 'warning',
  why: "Prometheus refuses a mix-up of range and instant vectors. Coralogix's own dashboards have some, so `verify` decides.",
  example: {
    in: 'promql',
    wrong: 'sum(rate(jobs_total))',
    right: 'sum(rate(jobs_total[${__range}]))',
  },
});

export const promqlRegex: Rule = diagnosed({
  id: 'promql/regex',
  level: 'error',
  why: 'A matcher takes an RE2 regex, not a wildcard pattern.',
  example: { in: 'promql', wrong: 'sum(up{pod=~"*-api"})', right: 'sum(up{pod=~".*-api"})' },
});
