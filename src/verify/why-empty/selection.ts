import type { DataprimeRequest, DataprimeResult } from '../../coralogix/dataprime.js';
import { conjunctsOf, datasetOf, type Expression, type Stage } from '../../dataprime/ast.js';
import { toSeverity, type Value } from '../../dataprime/engine/values.js';
import type { Keypath } from '../../dataprime/keypath.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { isObject } from '../../util/json.js';

export type Question = Pick<DataprimeRequest, 'query' | 'syntax' | 'defaultSource' | 'tier'>;

/** The start of a query, which picks rows and leaves them whole. */
export interface Selection {
  question: Question;
  dataset: string;
  /** Whether the whole query has an answer whenever this has rows. */
  decides: boolean;
  /** The values that every picked row has. */
  pinned: { field: Keypath; value: Value }[];
}

const PICKING = new Set<Stage['kind']>(['source', 'filter', 'block', 'lucene']);
const DROPPING = new Set<Stage['kind']>([...PICKING, 'explode', 'unknown']);
const COUNTS = new Set([
  'count',
  'count_if',
  'distinct_count',
  'distinct_count_if',
  'approx_count_distinct',
]);

const stagesIn = ({ query, syntax }: Question): Stage[] | undefined =>
  syntax === 'lucene' ? [] : parseDataprime(query).root?.stages;

/** Undefined for a query that cannot be read, or that joins others. */
export function selectionOf(question: Question): Selection | undefined {
  const stages = stagesIn(question);
  if (!stages || stages.some((stage) => 'query' in stage)) return undefined;
  const dataset = datasetOf({ stages }, question.defaultSource);
  const firstOther = stages.findIndex(({ kind }) => !PICKING.has(kind));
  const picking = firstOther < 0 ? stages : stages.slice(0, firstOther);
  const last = picking.at(-1);
  const query =
    firstOther < 0
      ? question.query
      : last
        ? question.query.slice(0, last.end)
        : `source ${dataset}`;
  return {
    question: { ...question, query },
    dataset,
    decides: !stages.slice(picking.length).some(({ kind }) => DROPPING.has(kind)),
    pinned: picking.flatMap((stage) =>
      stage.kind === 'filter' ? conjunctsOf(stage.condition).flatMap(pinIn) : [],
    ),
  };
}

function pinIn(node: Expression): Selection['pinned'] {
  if (node.kind !== 'binary' || node.operator.text !== '==') return [];
  const [field, literal] =
    node.left.kind === 'field' ? [node.left, node.right] : [node.right, node.left];
  if (field.kind !== 'field') return [];
  if (literal.kind === 'severity') return [{ field, value: toSeverity(literal.value) }];
  return literal.kind === 'string' || literal.kind === 'bool'
    ? [{ field, value: literal.value }]
    : [];
}

/** A count answers one row even when it had nothing to count. */
export function isZeroCount(
  question: Question,
  { rows: [row] }: Pick<DataprimeResult, 'rows'>,
): boolean {
  const last = stagesIn(question)?.findLast(({ kind }) => kind !== 'limit' && kind !== 'orderby');
  const isCount =
    (last?.kind === 'countby' && last.keys.length === 0) ||
    (last?.kind === 'groupby' &&
      last.keys.length === 0 &&
      last.aggregates.every(({ value }) => value.kind === 'call' && COUNTS.has(value.name.text)));
  const values = isObject(row?.userData) ? Object.values(row.userData) : [];
  return isCount && values.length > 0 && values.every((value) => value === 0 || value === '0');
}
