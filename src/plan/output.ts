import { columnsOf, GENERATED_NAME } from '../dataprime/analysis/scope.js';
import type { Type } from '../dataprime/analysis/types.js';
import { analyzeDataprime } from '../dataprime/analyze.js';
import { parseKeypath } from '../dataprime/keypath.js';
import type { PlannedQuery } from './query.js';

/** A column of a query's result. All of them are under `$d`. */
export interface OutputColumn {
  keys: string[];
  /** `text` is neither a group nor a number. */
  role: 'time' | 'group' | 'value' | 'text';
  /** Whether Coralogix makes its name up, in a way that is not confirmed. */
  needsAlias: boolean;
}

export const PROMQL_VALUE = 'value';

/** The columns of a PromQL or DataPrime result, or undefined if only the data can tell. */
export function outputOf({ language, text, groups }: PlannedQuery): OutputColumn[] | undefined {
  if (language === 'lucene') return undefined;
  if (language === 'promql') {
    const labels = groups.map(({ node }): OutputColumn => ({
      keys: [node],
      role: 'group',
      needsAlias: false,
    }));
    return [...labels, { keys: [PROMQL_VALUE], role: 'value', needsAlias: false }];
  }
  const { result } = analyzeDataprime(text.node);
  const grouped = groups.map(({ node }) => parseKeypath(node)?.keys.join('.'));
  return (result && columnsOf(result))?.map(({ keys, type }) => ({
    keys,
    role: grouped.includes(keys.join('.')) ? 'group' : roleOf(type),
    needsAlias: result?.hasUnnamed === true && GENERATED_NAME.test(keys.join('.')),
  }));
}

function roleOf({ kind, temporal, grouped }: Type): OutputColumn['role'] {
  if (kind === 'timestamp' || (temporal && grouped)) return 'time';
  return !grouped && (kind === 'number' || kind === 'interval' || kind === 'unknown')
    ? 'value'
    : 'text';
}
