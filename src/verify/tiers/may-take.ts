import { conjunctsOf, nodesOf, SEVERITY_LEVELS, type Expression } from '../../dataprime/ast.js';
import { compileLucene } from '../../dataprime/engine/lucene.js';
import { withField, type DataRow } from '../../dataprime/engine/rows.js';
import { compileCondition } from '../../dataprime/engine/run.js';
import { toSeverity, unsupported, type Value } from '../../dataprime/engine/values.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import { parseLucene, type Clause, type LuceneNode } from '../../dataprime/lucene.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { CxError } from '../../source/findings/errors.js';
import { conditionsOf, type Policy } from '../../telemetry/policies.js';
import type { Selection } from '../why-empty/selection.js';

/** False only if the query's own filters rule out every row that the policy matches. */
export function mayTake(policy: Policy, { question, dataset, pinned }: Selection): boolean {
  const stages = parseDataprime(question.query).root?.stages ?? [];
  const filters = stages.flatMap((stage) =>
    stage.kind === 'filter' ? conjunctsOf(stage.condition) : [],
  );
  const searches = stages.flatMap((stage) =>
    stage.kind === 'lucene' && stage.text.kind === 'string'
      ? requiredIn(parseLucene(stage.text.value).root)
      : [],
  );
  return conditionsOf(policy, dataset).every(({ fields: [field, ...others], names, test }) => {
    if (!field || others.some((other) => !isSame(other, field))) return true;
    const pin = pinned.find((each) => isSame(each.field, field));
    const isSeverity = keypathText(field) === '$m.severity';
    const listed = isSeverity ? SEVERITY_LEVELS.map(toSeverity) : names;
    const candidates = pin ? [pin.value] : listed;
    const onField = filters.filter((filter) => readsOnly(filter, field));
    const onLabel = searches.filter(({ node }) => searchesOnly(node, field));
    const isFound = (row: DataRow): boolean =>
      compileLucene({ kind: 'group', clauses: onLabel })(row);
    const isTaken = (value: Value): boolean =>
      test(withField({ data: {} }, field, value)) &&
      isFound(withField({ data: {} }, field, value)) &&
      onField.every((filter) => mayPass(filter, field, value));
    return candidates?.some(isTaken) ?? true;
  });
}

const isSame = (a: Keypath, b: Keypath): boolean => keypathText(a) === keypathText(b);

const readsOnly = (filter: Expression, field: Keypath): boolean =>
  nodesOf(filter).every((node) => node.kind !== 'field' || isSame(node, field));

/** The clauses of a search that every row must pass. */
function requiredIn(node: LuceneNode | undefined): Clause[] {
  if (node?.kind !== 'group') return [];
  return node.clauses.slice(1).every(({ joiner }) => joiner === 'and') ? node.clauses : [{ node }];
}

function searchesOnly(node: LuceneNode, field: Keypath): boolean {
  if (node.kind === 'group') return node.clauses.every((each) => searchesOnly(each.node, field));
  const name = /^coralogix\.(?:metadata\.)?(\w+)$/.exec(node.field ?? '')?.[1];
  return field.root !== '$d' && name?.toLowerCase() === field.keys.join().toLowerCase();
}

function mayPass(filter: Expression, field: Keypath, value: Value): boolean {
  const dataset = (): never => {
    throw unsupported('a subquery');
  };
  try {
    const passes = compileCondition(filter, { dataset, defaultSource: '', now: 0n });
    return passes(withField({ data: {} }, field, value));
  } catch (error) {
    if (error instanceof CxError) return true;
    throw error;
  }
}
