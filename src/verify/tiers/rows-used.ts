import { parseDataprime } from '../../dataprime/parse.js';
import { printExpression } from '../../dataprime/print.js';
import type { Request } from '../../viewer/request.js';
import { selectionOf, type Selection } from '../why-empty/selection.js';

/** The rows that count towards a widget's result. Undefined where a later command may drop some. */
export function rowsUsedBy({ text, tier }: Request): Selection | undefined {
  const selection = selectionOf({ query: text, tier });
  if (!selection?.decides) return undefined;
  const { query } = selection.question;
  const next = parseDataprime(text).root?.stages.find(({ start }) => start >= query.length);
  const aggregates = next?.kind === 'groupby' ? next.aggregates : [];
  const conditions = aggregates.flatMap(({ value }) =>
    value.kind === 'call' && value.name.text.endsWith('_if') && value.args[0]
      ? [`(${printExpression(value.args[0].value)})`]
      : [],
  );
  // `count_if(error)` loses nothing when only the other rows are elsewhere.
  if (conditions.length === 0 || conditions.length < aggregates.length) return selection;
  return selectionOf({ query: `${query}\n| filter ${conditions.join(' || ')}`, tier });
}
