import { nodesOf, unwrap, type Expression, type Selector } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import type { Replacement } from '../../source/findings/diagnostic.js';
import type { Span } from '../../source/findings/finding.js';
import { countEvents, groupingOf, isRecordedRate } from './count-events.js';

// A parameter of type `events` stands in `sum(increase($(name)[range]))`. Only a plain selector can be put there as it is.
// For any other query a stand-in goes first, and the whole sum is rewritten once its range and groups are known.

const STAND_IN = '__events_';

export function eventsText(query: string): string {
  const { root } = parsePromql(query);
  const fits = root?.kind === 'selector' && !root.range && !root.offset && !isRecordedRate(root);
  // One that does not parse goes in too, so that `check` reports it.
  return !root || fits ? query : STAND_IN + Buffer.from(query).toString('hex');
}

/** The edits that replace the stand-ins in a query. */
export function eventCounts(text: string): Replacement[] {
  const root = text.includes(STAND_IN) ? parsePromql(text).root : undefined;
  const textAt = (span?: Span): string | undefined => span && text.slice(span.start, span.end);
  const countAt = (node: Expression): Replacement[] => {
    if (node.kind !== 'aggregation' || node.name.text !== 'sum') return [];
    const selector = increasedIn(node.args[0]);
    const range = textAt(selector?.range);
    if (!range || !selector?.metric?.text.startsWith(STAND_IN)) return [];
    const query = Buffer.from(selector.metric.text.slice(STAND_IN.length), 'hex').toString();
    const events = parsePromql(query).root;
    const counting = { range, offset: textAt(selector.offset), grouping: groupingOf(node, text) };
    return events
      ? [{ start: node.start, end: node.end, text: countEvents(query, events, counting) }]
      : [];
  };
  return root ? nodesOf(root).flatMap(countAt) : [];
}

function increasedIn(expression: Expression | undefined): Selector | undefined {
  const call = expression && unwrap(expression);
  const [argument] = call?.kind === 'call' && call.name.text === 'increase' ? call.args : [];
  return argument?.kind === 'selector' ? argument : undefined;
}
