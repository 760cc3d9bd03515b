import type { Span } from '../source/findings/finding.js';
import type { Keypath } from './keypath.js';

export interface Word extends Span {
  text: string;
}

/** From the lowest. That `DEBUG` is below `VERBOSE` follows the digits that the API uses. */
export const SEVERITY_LEVELS = ['DEBUG', 'VERBOSE', 'INFO', 'WARNING', 'ERROR', 'CRITICAL'];

/** The API writes a severity as a name in any case, or as a digit from 1. */
export const severityName = (text: string): string =>
  SEVERITY_LEVELS[Number(text) - 1] ?? text.toUpperCase();

/** From the loosest. */
export const PRECEDENCE = [
  ['||'],
  ['&&'],
  ['==', '!=', '~', '~~', '=~'],
  ['<', '<=', '>', '>='],
  ['+', '-'],
  ['*', '/', '%'],
];

export const COMPARISONS = new Set(['==', '!=', '<', '<=', '>', '>=']);

export const CASE_FORMS = [
  'case',
  'case_equals',
  'case_contains',
  'case_find',
  'case_greaterthan',
  'case_lessthan',
] as const;

export interface Field extends Span, Keypath {
  kind: 'field';
  /** In a join condition. */
  side?: 'left' | 'right';
}

export interface Parameter extends Span {
  kind: 'parameter';
  /** A dashboard variable's name, or `timeRange.startTime` and the like. */
  name: string;
}

export interface Argument {
  name?: Word;
  value: Expression;
}

/** `x.f(a)` is read as `f(x, a)`. */
export interface Call extends Span {
  kind: 'call';
  name: Word;
  args: Argument[];
}

export interface Binary extends Span {
  kind: 'binary';
  operator: Word;
  left: Expression;
  right: Expression;
}

export interface Case extends Span {
  kind: 'case';
  form: (typeof CASE_FORMS)[number];
  subject?: Expression;
  clauses: { when: Expression; then: Expression }[];
  fallback?: Expression;
}

export type Expression = Field | Parameter | Call | Binary | Case | (Span & Other);

type Other =
  | { kind: 'number'; value: number | bigint }
  | { kind: 'string'; value: string }
  | { kind: 'bool'; value: boolean }
  | { kind: 'null' }
  | { kind: 'severity'; value: string }
  | { kind: 'regex'; pattern: string; flags: string }
  | { kind: 'interval'; nanos: bigint }
  | { kind: 'timestamp'; nanos: bigint | 'now' }
  | { kind: 'toTimestamp'; operand: Expression }
  | { kind: 'template'; parts: (string | Expression)[] }
  | { kind: 'array'; items: Expression[] }
  | { kind: 'index'; operand: Expression; index: Expression }
  | { kind: 'slice'; operand: Expression; from?: Expression; to?: Expression }
  | { kind: 'cast'; operand: Expression; type: Word }
  | { kind: 'unary'; operator: '!' | '-'; operand: Expression }
  | { kind: 'subquery'; query: Query };

export interface Item {
  value: Expression;
  alias?: Field;
}

export interface Ordering {
  value: Expression;
  descending: boolean;
}

export interface Conversion {
  field: Field;
  type: Word;
}

export type Timeframe =
  | { kind: 'between'; from: Expression; to: Expression }
  | { kind: 'last' | 'timeshifted'; interval: Expression }
  | { kind: 'around'; time: Expression; interval?: Expression };

/** The older `on keypath exists skip` and the like. */
export type Policies = Partial<Record<'exists' | 'missing' | 'changed', string>>;

/** `command` is the word as it was typed. Commands that are another's shorthand share its kind. */
export type Stage = Span & { command: Word } & StageBody;

export type StageBody =
  | { kind: 'source'; dataset: Word; args: Argument[]; timeframe?: Timeframe }
  | { kind: 'filter' | 'block'; condition: Expression }
  | { kind: 'lucene'; text: Expression }
  | { kind: 'limit'; count: Expression }
  | { kind: 'orderby'; orderings: Ordering[] }
  | { kind: 'dedupeby'; keys: Expression[]; keep?: Expression; orderings: Ordering[] }
  | { kind: 'create' | 'replace'; target: Field; value: Expression; policies: Policies }
  | { kind: 'remove'; fields: Field[] }
  | { kind: 'move'; field: Field; target: Field }
  | { kind: 'convert'; conversions: Conversion[] }
  | { kind: 'redact'; field: Field; pattern: Expression; replacement: Expression }
  | {
      kind: 'extract';
      value: Expression;
      target: Field;
      extractor: Call;
      conversions: Conversion[];
    }
  | { kind: 'enrich'; value: Expression; target: Field; table: Word }
  | { kind: 'roundtime'; value?: Expression; interval: Expression; target?: Field }
  | { kind: 'choose' | 'distinct'; items: Item[] }
  | { kind: 'groupby'; keys: Item[]; aggregates: Item[] }
  | { kind: 'multigroupby'; sets: Item[][]; aggregates: Item[] }
  | { kind: 'countby'; keys: Item[]; target?: Field; order?: 'asc' | 'desc' }
  | { kind: 'top' | 'bottom'; count: Expression; items: Item[]; by: Item[] }
  | { kind: 'explode'; value: Expression; target: Field; preserve: boolean }
  | { kind: 'join'; type: string; query: Query; on?: Expression; using: Field[]; target: Field }
  | { kind: 'union'; query: Query }
  | { kind: 'stitch'; query: Query; target: Field; merge: boolean }
  /** A command that may be newer than this tool. */
  | { kind: 'unknown'; text: string };

export type StageOf<Kind extends Stage['kind']> = Stage & { kind: Kind };

export interface Query {
  stages: Stage[];
}

/** The expressions directly under one. A subquery has a scope of its own, so it counts as a leaf. */
export function childrenOf(node: Expression): Expression[] {
  switch (node.kind) {
    case 'call':
      return node.args.map(({ value }) => value);
    case 'binary':
      return [node.left, node.right];
    case 'case':
      return [
        node.subject,
        ...node.clauses.flatMap(({ when, then }) => [when, then]),
        node.fallback,
      ].filter((each) => each !== undefined);
    case 'template':
      return node.parts.filter((part) => typeof part !== 'string');
    case 'array':
      return node.items;
    case 'index':
      return [node.operand, node.index];
    case 'slice':
      return [node.operand, node.from, node.to].filter((each) => each !== undefined);
    default:
      return 'operand' in node ? [node.operand] : [];
  }
}

/** The node and everything under it, parents first. */
export function nodesOf(root: Expression, found: Expression[] = []): Expression[] {
  found.push(root);
  for (const child of childrenOf(root)) nodesOf(child, found);
  return found;
}

/** The parts of `a && b && c`. */
export function conjunctsOf(node: Expression): Expression[] {
  return node.kind === 'binary' && node.operator.text === '&&'
    ? [...conjunctsOf(node.left), ...conjunctsOf(node.right)]
    : [node];
}

/** Every stage, with those of joined queries. */
export function stagesOf({ stages }: Query): Stage[] {
  return stages.flatMap((stage) =>
    'query' in stage ? [stage, ...stagesOf(stage.query)] : [stage],
  );
}

/** The dataset that a query reads, without the default dataspace. */
export function datasetOf({ stages: [first] }: Query, fallback = 'logs'): string {
  return (first?.kind === 'source' ? first.dataset.text : fallback).replace(
    /^(default|frequentsearch)\//,
    '',
  );
}
