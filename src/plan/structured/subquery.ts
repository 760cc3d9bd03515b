import { columnsOf } from '../../dataprime/analysis/scope.js';
import { analyzeDataprime } from '../../dataprime/analyze.js';
import { code, from, type Code } from './code.js';
import { keysOf, membersOf, mistake, type Node, type Scope } from './nodes.js';
import { CLAUSES, source } from './pipeline.js';

const hasKey = (object: Node, keys: readonly string[]): boolean =>
  membersOf(object).some(([key]) => keys.includes(key));

/** `{ query: ... }`, or a query's own keys. */
export const isSubquery = (value: Node): boolean => hasKey(value, ['query', ...CLAUSES]);

/** The array of a query's only column. */
export function subquery(written: Node, scope: Scope): Code {
  const { problems } = scope.context;
  const before = problems.length;
  const { query = written } = hasKey(written, ['query'])
    ? keysOf(written, ['query'], 'a subquery', scope)
    : {};
  const compiled = source(query, scope);
  const { result } = problems.length > before ? {} : analyzeDataprime(compiled.text);
  const columns = result && columnsOf(result);
  if (!result || columns?.length === 1) return from(query.pointer, code`(| ${compiled} |)`);
  return mistake(
    scope,
    query.pointer,
    `This query must give one column, and it gives ${columns?.length || 'whole rows'}.`,
    'Name one in select or distinct. To drop a column of a grouped query, make that query the source.',
  );
}
