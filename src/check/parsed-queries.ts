import type { QuerySite } from '../dashboard/queries.js';
import type { Scope } from '../dataprime/analysis/scope.js';
import { analyzeDataprime, type Analysis } from '../dataprime/analyze.js';
import type { Parameter, Query } from '../dataprime/ast.js';
import { parseLucene } from '../dataprime/lucene.js';
import { parameterUses } from '../dataprime/parameters.js';
import { nodesOf, type Expression, type Matcher } from '../promql/ast.js';
import { parsePromql } from '../promql/parse.js';
import type { VariableUse } from '../promql/scan.js';
import { checkTypes } from '../promql/type-check.js';
import type { Diagnostic } from '../source/findings/diagnostic.js';

export interface PromqlQuery {
  site: QuerySite;
  root: Expression;
  /** The root and everything under it. */
  nodes: Expression[];
  matchers: Matcher[];
  variables: VariableUse[];
}

export interface DataprimeQuery {
  site: QuerySite;
  root: Query;
  result: Scope;
  sourceFields: Analysis['sourceFields'];
  parameters: Omit<Parameter, 'kind'>[];
}

/** Only the queries that parse: after a syntax error, nothing more is said about one. */
export interface ParsedQueries {
  promql: PromqlQuery[];
  dataprime: DataprimeQuery[];
  lucene: QuerySite[];
  promqlAt: Map<QuerySite, PromqlQuery>;
  dataprimeAt: Map<QuerySite, DataprimeQuery>;
  /** What the languages' own checkers saw. */
  diagnostics: { site: QuerySite; diagnostic: Diagnostic }[];
}

export function parseQueries(sites: QuerySite[]): ParsedQueries {
  const parsed: ParsedQueries = {
    promql: [],
    dataprime: [],
    lucene: [],
    promqlAt: new Map(),
    dataprimeAt: new Map(),
    diagnostics: [],
  };
  for (const site of sites) {
    if (site.text.trim() === '') continue;
    for (const diagnostic of read(site, parsed)) parsed.diagnostics.push({ site, diagnostic });
  }
  for (const query of parsed.promql) parsed.promqlAt.set(query.site, query);
  for (const query of parsed.dataprime) parsed.dataprimeAt.set(query.site, query);
  return parsed;
}

function read(site: QuerySite, parsed: ParsedQueries): Diagnostic[] {
  if (site.language === 'promql') {
    const { root, fault, variables } = parsePromql(site.text);
    if (!root) return fault ? [fault.toDiagnostic('promql/syntax')] : [];
    const nodes = nodesOf(root);
    const matchers: Matcher[] = [];
    for (const node of nodes) if (node.kind === 'selector') matchers.push(...node.matchers);
    parsed.promql.push({ site, root, nodes, matchers, variables });
    return checkTypes(root);
  }
  if (site.language === 'lucene') {
    const { root, diagnostics } = parseLucene(site.text);
    if (root) parsed.lucene.push(site);
    return diagnostics;
  }
  const analysis = analyzeDataprime(site.text);
  const { root, result, sourceFields } = analysis;
  if (root && result)
    parsed.dataprime.push({
      site,
      root,
      result,
      sourceFields,
      parameters: parameterUses(site.text, analysis),
    });
  return analysis.diagnostics;
}
