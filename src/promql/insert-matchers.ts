import type { Replacement } from '../source/findings/diagnostic.js';
import type { Selector } from './ast.js';

/** The edit that puts matchers before a selector's own. */
export function matcherInsertion(
  query: string,
  selector: Selector,
  matchers: string[],
): Replacement {
  const { start, end, metric } = selector;
  const [first] = selector.matchers;
  const added = matchers.join(', ');
  const at = (offset: number, text: string): Replacement => ({ start: offset, end: offset, text });
  if (first) return at(first.start, `${added}, `);
  const afterName = metric?.end ?? start;
  const isQuoted = query[start] === '{';
  const brace = isQuoted ? 0 : /^\s*\{/.exec(query.slice(afterName, end))?.[0].length;
  if (brace === undefined) return at(afterName, `{${added}}`);
  return isQuoted ? at(start + 1, `${added}, `) : at(afterName + brace, added);
}
