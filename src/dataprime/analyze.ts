import { Report } from './analysis/context.js';
import type { Scope } from './analysis/scope.js';
import { checkQuery } from './analysis/stages.js';
import type { Query } from './ast.js';
import { parseDataprime, type Parsed } from './parse.js';

export interface Analysis extends Parsed<Query> {
  /** The fields of the result. Absent when the query cannot be read. */
  result?: Scope;
  sourceFields?: Report['sourceFields'];
  nullTested?: Report['nullTested'];
}

/** What a query without a source was probably written for. */
export const likelySource = (text: string): string =>
  /\$l\.(serviceName|operationName)|\$m\.duration|\b(traceID|spanID)\b/.test(text)
    ? 'spans'
    : 'logs';

/** Parses and type-checks a query. It never throws. */
export function analyzeDataprime(text: string, defaultSource = likelySource(text)): Analysis {
  const parsed = parseDataprime(text);
  if (!parsed.root) return parsed;
  const report = new Report(text);
  const result = checkQuery(parsed.root, report, defaultSource);
  return {
    root: parsed.root,
    parameters: parsed.parameters,
    result,
    sourceFields: report.sourceFields,
    nullTested: report.nullTested,
    diagnostics: [...parsed.diagnostics, ...report.diagnostics].sort(
      (a, b) => a.span.start - b.span.start,
    ),
  };
}
