import { diagnosed } from '../../in-query.js';
import type { Rule } from '../../rule.js';

// What dataprime/ finds by itself.

const example = (wrong: string, right: string): Rule['example'] => ({
  in: 'dataprime',
  wrong: `source logs | ${wrong}`,
  right: `source logs | ${right}`,
});

export const dataprimeSyntax: Rule = diagnosed({
  id: 'dataprime/syntax',
  level: 'error',
  why: 'Coralogix saves a query that does not compile, and the widget shows an error. Most such queries borrow from SQL or Splunk.',
  example: example("filter env = 'prod' AND code >= 500", "filter env == 'prod' && code >= 500"),
});

export const dataprimeName: Rule = diagnosed({
  id: 'dataprime/unknown-name',
  level: 'error',
  why: "A name that is another language's, or close to a known one, is an error. Any other may be newer than this tool, and is a warning.",
  example: example(
    'aggregate count_distinct(user) as users',
    'aggregate distinct_count(user) as users',
  ),
});

export const dataprimeType: Rule = diagnosed({
  id: 'dataprime/type',
  level: 'error',
  why: 'A mismatch between known types does not compile. A field of `$d` takes whatever type its place needs.',
  example: example("filter $m.timestamp > '2025-01-01'", "filter $m.timestamp > @'2025-01-01'"),
});

export const dataprimeSeverity: Rule = diagnosed({
  id: 'dataprime/severity',
  level: 'error',
  why: 'A severity is one of six bare words: `DEBUG`, `VERBOSE`, `INFO`, `WARNING`, `ERROR`, `CRITICAL`.',
  example: example("filter $m.severity == 'ERROR'", 'filter $m.severity == ERROR'),
});

export const dataprimeArguments: Rule = diagnosed({
  id: 'dataprime/arguments',
  level: 'warning',
  why: 'The call breaks its documented form. When Coralogix refuses that is not confirmed, so only what cannot work is an error.',
  example: example("choose url.splitParts('/') as first", "choose url.splitParts('/', 1) as first"),
});

export const dataprimeAggregation: Rule = diagnosed({
  id: 'dataprime/aggregation',
  level: 'error',
  why: 'An aggregation stands only in `groupby`, `multigroupby`, `aggregate`, `top` and `bottom`, and not beside an ungrouped field.',
  example: example('filter count() > 10', 'groupby user aggregate count() as n | filter n > 10'),
});

export const dataprimeMissingField: Rule = diagnosed({
  id: 'dataprime/missing-field',
  level: 'warning',
  why: 'After a stage that groups or chooses, only its outputs exist, all under `$d`. Any other field reads as null.',
  example: example('countby user | orderby count desc', 'countby user | orderby _count desc'),
});

export const dataprimeStandardField: Rule = diagnosed({
  id: 'dataprime/standard-field',
  level: 'warning',
  why: 'The labels of logs are in lower case and those of spans in camel case. An unknown one reads as null.',
  example: example("filter $l.service == 'checkout'", "filter $l.subsystemname == 'checkout'"),
});

export const dataprimeRegex: Rule = diagnosed({
  id: 'dataprime/regex',
  level: 'error',
  why: 'Neither tier reads a regex with an unmatched bracket, or a wildcard pattern.',
  example: example('filter path.matches(/.*(png|jpg$/)', 'filter path.matches(/.*(png|jpg)$/)'),
});

export const dataprimeAnchors: Rule = diagnosed({
  id: 'dataprime/unanchored-regex',
  level: 'warning',
  why: "Coralogix's references disagree on whether `matches` must match the whole text, and the tiers may differ.",
  example: example(
    'filter message.matches(/time.?out/)',
    'filter message.matches(/.*time.?out.*/)',
  ),
});

export const dataprimeUnconfirmed: Rule = diagnosed({
  id: 'dataprime/unconfirmed',
  level: 'warning',
  why: 'The references disagree on this form, or only older ones have it. There is another that is sure to work.',
  example: example('filter env == "prod"', "filter env == 'prod'"),
});

export const dataprimePitfall: Rule = diagnosed({
  id: 'dataprime/pitfall',
  level: 'warning',
  why: 'The query is valid, and very likely does not do what its author meant.',
  example: example('groupby user | aggregate count() as n', 'groupby user aggregate count() as n'),
});

export const luceneSyntax: Rule = diagnosed({
  id: 'lucene/syntax',
  level: 'error',
  why: 'Coralogix saves a search with an open bracket, quote or operator, and the widget shows an error.',
  example: {
    in: 'widget',
    wrong: 'type: gauge\nlucene: level:(error OR fatal',
    right: 'type: gauge\nlucene: level:(error OR fatal)',
  },
});

export const luceneLowerCaseOperator: Rule = diagnosed({
  id: 'lucene/lower-case-operator',
  level: 'warning',
  why: 'Lucene reads `and`, `or` and `not` as words to search for. Whether Coralogix does too is not confirmed; capitals work either way.',
  example: {
    in: 'widget',
    wrong: 'type: gauge\nlucene: env:prod and status:500',
    right: 'type: gauge\nlucene: env:prod AND status:500',
  },
});
