import { replacing, SyntaxFault } from '../../source/findings/diagnostic.js';
import { own } from '../../util/json.js';
import { commandNamed } from '../commands.js';
import type { Token } from './token.js';

// Habits from SQL, Splunk and Kusto, each with the DataPrime form.

const SAME_OPERATOR: Record<string, string> = {
  '=': '==',
  '===': '==',
  '<>': '!=',
  '!==': '!=',
  and: '&&',
  or: '||',
  '&': '&&',
};

const OTHER_OPERATORS: Record<string, string> = {
  '~=': "Write field.matches(/regex/), or field ~ 'text' to search for words.",
  '!~': "Negate the search: !(field ~ 'text').",
  in: "Write field.in('a', 'b'), or field.inArray(['a', 'b']).",
  not: "Negate the whole test with !, as in !field.in('a', 'b') or !field.contains('text').",
  like: "Write field.contains('text'), or field.matches(/regex/).",
  ilike: "Write field.toLowerCase().contains('text').",
  contains: "Call it: field.contains('text').",
  has: "Write field ~ 'word'.",
  startswith: "Call it: field.startsWith('text').",
  endswith: "Call it: field.endsWith('text').",
  matches: 'Call it: field.matches(/regex/).',
  rlike: 'Write field.matches(/regex/).',
  between: 'Write field >= low && field <= high.',
  is: 'Write field == null, or field != null.',
  '?': 'Write if(condition, then, else).',
  '^': 'Write power(number, exponent).',
};

const STRAY: Record<string, [message: string, help: string]> = {
  "'": ['This string is not closed.', "End it with '."],
  '"': ['This string is not closed.', 'End it with ".'],
  '/*': ['This comment is not closed.', 'End it with */. In a regex, "anything" is .*'],
  ';': ['A DataPrime query has no semicolon.', 'Remove it.'],
};

export const isForeignOperator = ({ text }: Token): boolean =>
  (own(SAME_OPERATOR, text.toLowerCase()) ?? own(OTHER_OPERATORS, text.toLowerCase())) !==
  undefined;

export function explainUnexpected(token: Token, query: string): SyntaxFault | undefined {
  const { text } = token;
  const lower = text.toLowerCase();
  const same = own(SAME_OPERATOR, lower);
  if (same) {
    return new SyntaxFault(
      token,
      `DataPrime writes ${same}, not ${text}.`,
      `Write a ${same} b.`,
      replacing(token, same),
    );
  }

  const nullTest = lower === 'is' ? /^is\s+(not\s+)?null\b/i.exec(query.slice(token.start)) : null;
  if (nullTest) {
    const span = { start: token.start, end: token.start + nullTest[0].length };
    const test = nullTest[1] ? '!= null' : '== null';
    return new SyntaxFault(
      span,
      `DataPrime has no ${nullTest[0]}.`,
      `Write field ${test}.`,
      replacing(span, test),
    );
  }
  const other = own(OTHER_OPERATORS, lower);
  if (other) return new SyntaxFault(token, `DataPrime has no operator "${text}".`, other);
  const stray = own(STRAY, text);
  if (stray) return new SyntaxFault(token, ...stray);
  if (/[‘’“”]/.test(text)) {
    return new SyntaxFault(
      token,
      'This is a typographic quote.',
      "Write strings in plain quotes: 'text'.",
    );
  }
  if (text === 'by') {
    return new SyntaxFault(
      token,
      'This command takes no "by".',
      'Put the keys first: groupby field aggregate count().',
    );
  }
  if (token.kind === 'word' && text.length > 2 && commandNamed(text)) {
    return new SyntaxFault(token, `A | is missing before ${text}.`, 'Commands are joined by |.');
  }
  return undefined;
}

const GROUPING = 'Write groupby field aggregate count(), or countby field.';
const BUCKETING = 'Write groupby $m.timestamp / 1h as t aggregate count().';

/** A word alone is a command that does the same with the same arguments. */
export const FOREIGN_COMMANDS: Record<string, string> = {
  sort: 'orderby',
  order: 'orderby',
  head: 'limit',
  take: 'limit',
  dedup: 'dedupeby',
  dedupe: 'dedupeby',
  project: 'choose',
  table: 'choose',
  fields: 'choose',
  having: 'filter',
  unnest: 'Write explode array into element.',
  mvexpand: 'Write explode array into element.',
  stats: GROUPING,
  summarize: GROUPING,
  group: GROUPING,
  timechart: BUCKETING,
  timebucket: BUCKETING,
  timeslice: BUCKETING,
  bucket: BUCKETING,
  bin: BUCKETING,
  eval: 'Write create field from expression.',
  extend: 'Write create field from expression.',
  rename: 'Write move old to new.',
  drop: 'Write remove field.',
  search: "Write wildfind 'text', or lucene 'query'.",
  grep: "Write wildfind 'text'.",
  parse: 'Write extract field into target using regexp(e=/(?<name>.*)/).',
  rex: 'Write extract field into target using regexp(e=/(?<name>.*)/).',
  lookup: 'Write enrich field into target using table.',
  uniq: 'Write distinct field.',
  tail: 'Write orderby $m.timestamp desc | limit 10.',
};

/** By lower-case name without underscores. A word alone is a function that does the same with the same arguments. */
export const FOREIGN_FUNCTIONS: Record<string, string> = {
  countdistinct: 'distinct_count',
  dcount: 'distinct_count',
  countif: 'count_if',
  coalesce: 'firstNonNull',
  ifnull: 'firstNonNull',
  arraylength: 'arrayLength',
  lower: 'toLowerCase',
  tolower: 'toLowerCase',
  upper: 'toUpperCase',
  toupper: 'toUpperCase',
  split: 'arraySplit',
  strlen: 'length',
  len: 'length',
  average: 'avg',
  mean: 'avg',
  pow: 'power',
  iff: 'if',
  iif: 'if',
  strcat: 'concat',
  includes: 'contains',
  not: 'Write !(condition).',
  bin: BUCKETING,
  bucket: BUCKETING,
  datetrunc: BUCKETING,
  timebucket: BUCKETING,
  substring: 'Write substr(value, from, length).',
  tonumber: 'Cast it: value:number.',
  toint: 'Cast it: value:number.',
  tostring: 'Cast it: value:string.',
  totimestamp: 'Cast it, as in value:timestamp, or use parseTimestamp(text).',
  cast: 'Write value:number.',
  isnull: 'Write field == null.',
  isnotnull: 'Write field != null.',
  exists: 'Write field != null.',
  ago: 'Write now() - 1h.',
  sumif: 'Write sum(if(condition, value, 0)).',
  quantile: 'Write percentile(0.95, value).',
};

/** Coralogix's pages mention these in passing, though no list of functions has them. */
export const RUMOURED_FUNCTIONS = new Set(['toNumber', 'toTimestamp', 'substring']);

/** An entry of the two tables as advice, and as a fix if it is a word alone. */
export function adviceFor(entry: string): { help: string; rename?: string } {
  return /^\w+$/.test(entry) ? { help: `Write ${entry}.`, rename: entry } : { help: entry };
}
