import {
  conjunctsOf,
  datasetOf,
  nodesOf,
  type Expression,
  type Query,
  type Stage,
} from '../../dataprime/ast.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';

const TEXT_TESTS = ['startsWith', 'endsWith', 'contains', 'matches'] as const;

interface Test {
  field: Keypath;
  /** The type that the field is cast to. */
  cast?: string;
  /** `equals` includes being one of a list. */
  operation: 'equals' | (typeof TEXT_TESTS)[number];
  operand: Expression;
}

/** A field of the source's rows, and what a query compares it with. */
export interface FieldTest extends Test {
  dataset: string;
  isNegated: boolean;
  /** Whether every row of the result has passed it. */
  isRequired: boolean;
  /** Whether its source reads another time range than the widget's. */
  hasOwnRange: boolean;
}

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

/** The tests of fields in a query, and in those that it joins. */
export function fieldTestsIn(query: Query, isOutermost = true): FieldTest[] {
  const { stages } = query;
  const dataset = datasetOf(query);
  const hasOwnRange = stages.some((stage) => stage.kind === 'source' && stage.timeframe);
  const isOnlySource = isOutermost && !stages.some(({ kind }) => kind === 'union');
  const end = stages.findIndex(({ kind }) => !KEEPS_FIELDS.has(kind));
  const changed: string[] = [];
  const isUnchanged = ({ field }: Test): boolean =>
    !changed.some((path) => isUnder(keypathText(field), path));

  const found: FieldTest[] = [];
  for (const stage of end < 0 ? stages : stages.slice(0, end + 1)) {
    const required = isOnlySource && stage.kind === 'filter' ? conjunctsOf(stage.condition) : [];
    const nodes = expressionsOf(stage).flatMap((root) => nodesOf(root));
    const underNot = nodes.filter(({ kind }) => kind === 'unary').flatMap((node) => nodesOf(node));
    for (const node of nodes) {
      const tests = testsOf(node).filter(isUnchanged);
      const isUnequal = node.kind === 'binary' && node.operator.text === '!=';
      const isNegated = isUnequal || stage.kind === 'block' || underNot.includes(node);
      const isRequired = tests.length === 1 && !isNegated && required.includes(node);
      found.push(
        ...tests.map((test) => ({ ...test, dataset, isNegated, isRequired, hasOwnRange })),
      );
    }
    if ('target' in stage && stage.target) changed.push(keypathText(stage.target));
  }
  const joined = stages.flatMap((stage) => ('query' in stage ? [stage.query] : []));
  return [...found, ...joined.flatMap((each) => fieldTestsIn(each, false))];
}

const isUnder = (path: string, parent: string): boolean =>
  path === parent || path.startsWith(`${parent}.`) || path.startsWith(`${parent}[`);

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
    return [...against(node.left, [node.right]), ...against(node.right, [node.left])];
  if (node.kind === 'case' && node.form === 'case_equals' && node.subject) {
    const choices = node.clauses.map(({ when }) => when);
    return against(node.subject, choices);
  }
  if (node.kind !== 'call') return [];
  const [first, second, ...rest] = node.args.map(({ value }) => value);
  if (!first || !second) return [];
  const name = node.name.text;
  if (name === 'in') return against(first, [second, ...rest]);
  if (name === 'inArray') return against(first, itemsOf(second));
  if (name === 'arrayContains') return against(second, itemsOf(first));
  const operation = TEXT_TESTS.find((each) => each === name);
  return operation ? against(first, [second], operation) : [];
}

/** A variable stands for its own items. */
const itemsOf = (list: Expression): Expression[] => (list.kind === 'array' ? list.items : [list]);

export const uncast = (node: Expression): Expression =>
  node.kind === 'cast' ? node.operand : node;

function against(
  subject: Expression,
  operands: Expression[],
  operation: Test['operation'] = 'equals',
): Test[] {
  const node = uncast(subject);
  if (node.kind !== 'field') return [];
  const field = { root: node.root, keys: node.keys };
  const cast = subject.kind === 'cast' ? subject.type.text : undefined;
  return operands.map((operand) => ({ field, cast, operation, operand }));
}
