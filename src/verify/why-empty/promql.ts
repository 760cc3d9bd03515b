import type { Client } from '../../coralogix/client.js';
import type { Series } from '../../coralogix/metrics.js';
import { childrenOf, selectorsOf, type Binary, type Expression } from '../../promql/ast.js';
import { isScalar } from '../../promql/result-labels.js';
import type { TimeRange } from '../../util/duration.js';
import type { Verdict } from '../verdict.js';
import { Probes } from './probes.js';
import { whyNoSeries } from './selector.js';
import { whyUnmatched } from './sides.js';

const MOST_OPERATORS = 4;

export interface EmptyPromql {
  client: Client;
  root: Expression;
  /** One moment, for an instant query. */
  range: TimeRange;
  /** Runs a part of the query as the widget would. */
  run: (part: Expression) => Promise<Series[]>;
}

/** Follows the emptiness down the query to the selector or operator where it starts. */
export async function explainPromql(
  { client, root, range, run }: EmptyPromql,
  verdict: Verdict,
): Promise<Verdict> {
  let operatorsLeft = MOST_OPERATORS;

  async function causeIn(node: Expression): Promise<string | undefined> {
    if (node.kind === 'selector') return whyNoSeries(client, node, range);
    if (node.kind === 'binary' && !isScalar(node.left) && !isScalar(node.right))
      return causeBetween(node);
    // A subquery reads other times, and absent() is empty because there is data.
    if (node.kind === 'subquery' || (node.kind === 'call' && node.name.text.startsWith('absent')))
      return undefined;
    const operand = childrenOf(node).find(
      (child) => !isScalar(child) && selectorsOf(child).length > 0,
    );
    return operand && causeIn(operand);
  }

  async function causeBetween(node: Binary): Promise<string | undefined> {
    if (operatorsLeft-- <= 0) return undefined;
    const left = await run(node.left);
    if (left.length === 0) return causeIn(node.left);
    if (node.operator.text === 'or' || node.operator.text === 'unless') return undefined;
    const right = await run(node.right);
    return right.length === 0 ? causeIn(node.right) : whyUnmatched(node, left, right);
  }

  const probes = new Probes();
  const cause = await probes.attempt('the series', () => causeIn(root));
  return probes.noted({ ...verdict, reason: cause ?? verdict.reason });
}
