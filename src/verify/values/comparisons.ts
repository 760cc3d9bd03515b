import {
  conjunctsOf,
  datasetOf,
  nodesOf,
  type Expression,
  type Query,
  type Stage,
} from '../../dataprime/ast.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import type { Span } from '../../source/findings/finding.js';
import { escapeRegex } from '../../util/regex.js';
import { alternativesOf } from './patterns.js';

/** A field of the source's rows, and what a query compares it with. */
export interface Comparison {
  dataset: string;
  field: Keypath;
  /** One value, or with `isRegex` a regex for the whole value. */
  written: string;
  isRegex: boolean;
  span?: Span;
  /** Whether every row of the result has passed it. */
  isRequired: boolean;
}

type Test = Pick<Comparison, 'field' | 'written' | 'isRegex' | 'span'>;

/** After any other command, a field may no longer be the source's. */
const KEEPS_FIELDS = new Set<Stage['kind']>([
  'source',
  'filter',
  'block',
  'lucene',
  'limit',
  'orderby',
  'dedupeby',
  'remove',
  'create',
  'replace',
  'extract',
  'enrich',
  'roundtime',
  'join',
]);

const AS_REGEX: Record<string, (text: string) => string> = {
  startsWith: (text) => `${text}.*`,
  endsWith: (text) => `.*${text}`,
  contains: (text) => `.*${text}.*`,
};

/** The comparisons with text in a DataPrime query, and in those that it joins. */
export function comparisonsIn(query: Query, isOutermost = true): Comparison[] {
  const dataset = datasetOf(query);
  const hasUnion = query.stages.some(({ kind }) => kind === 'union');
  const end = query.stages.findIndex(({ kind }) => !KEEPS_FIELDS.has(kind));
  const changed: string[] = [];
  const isUnchanged = ({ field }: Test): boolean =>
    !changed.some((path) => keypathText(field).startsWith(path));

  const found: Comparison[] = [];
  for (const stage of end < 0 ? query.stages : query.stages.slice(0, end + 1)) {
    const required = stage.kind === 'filter' ? conjunctsOf(stage.condition) : [];
    for (const node of expressionsOf(stage).flatMap((root) => nodesOf(root))) {
      const tests = testsOf(node).filter(isUnchanged);
      const isNegated = node.kind === 'binary' && node.operator.text === '!=';
      const isSingle = tests.length === 1 && !isNegated && !tests[0]?.written.includes('|');
      const isRequired = isOutermost && !hasUnion && isSingle && required.includes(node);
      found.push(...tests.map((test) => ({ ...test, dataset, isRequired })));
    }
    if ('target' in stage && stage.target) changed.push(keypathText(stage.target));
  }
  const joined = query.stages.flatMap((stage) => ('query' in stage ? [stage.query] : []));
  return [...found, ...joined.flatMap((each) => comparisonsIn(each, false))];
}

function expressionsOf(stage: Stage): Expression[] {
  if ('condition' in stage) return [stage.condition];
  if (stage.kind === 'create' || stage.kind === 'replace') return [stage.value];
  const items = [
    ...(stage.kind === 'groupby' || stage.kind === 'countby' ? stage.keys : []),
    ...('aggregates' in stage ? stage.aggregates : []),
    ...('items' in stage ? stage.items : []),
    ...('by' in stage ? stage.by : []),
  ];
  return items.map(({ value }) => value);
}

function testsOf(node: Expression): Test[] {
  if (node.kind === 'binary' && ['==', '!='].includes(node.operator.text))
    return [...equalities(node.left, [node.right]), ...equalities(node.right, [node.left])];
  if (node.kind === 'case' && node.form === 'case_equals' && node.subject)
    return equalities(
      node.subject,
      node.clauses.map(({ when }) => when),
    );
  if (node.kind !== 'call') return [];
  const [first, second] = node.args.map(({ value }) => value);
  if (!first || !second) return [];
  const name = node.name.text;
  if (name === 'in')
    return equalities(
      first,
      node.args.slice(1).map(({ value }) => value),
    );
  if (name === 'inArray' && second.kind === 'array') return equalities(first, second.items);
  if (name === 'arrayContains' && first.kind === 'array') return equalities(second, first.items);
  const field = fieldIn(first);
  const written = regexOf(name, second);
  return field && written ? [{ field, written, isRegex: true, span: second }] : [];
}

function regexOf(name: string, argument: Expression): string | undefined {
  if (argument.kind === 'string' && Object.hasOwn(AS_REGEX, name))
    return AS_REGEX[name]?.(escapeRegex(argument.value));
  if (argument.kind !== 'regex' || name !== 'matches') return undefined;
  // Whether `matches` needs the whole text is disputed, so it is given the reading that matches more.
  const flags = argument.flags.includes('i') || argument.pattern.startsWith('(?i)') ? '(?i)' : '';
  const anywhere = alternativesOf(argument.pattern.replace(/^\(\?i\)/, '')).map((each) =>
    each.replace(/^(?!\^|\.\*)/, '.*').replace(/(?<!\$|\.\*)$/, '.*'),
  );
  return flags + anywhere.map((each) => each.replace(/^\^|(?<!\\)\$$/g, '')).join('|');
}

function equalities(subject: Expression, candidates: Expression[]): Test[] {
  const field = fieldIn(subject);
  return candidates.flatMap((node) =>
    field && node.kind === 'string'
      ? [{ field, written: node.value, isRegex: false, span: node }]
      : [],
  );
}

function fieldIn(node: Expression): Keypath | undefined {
  if (node.kind === 'cast' && node.type.text === 'string') return fieldIn(node.operand);
  return node.kind === 'field' && node.root !== '$m' ? node : undefined;
}
