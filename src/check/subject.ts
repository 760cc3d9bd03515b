import { rowsIn, sectionsOf, widgetsIn, type Located } from '../dashboard/layout.js';
import type { Dashboard, Row, Section, Widget } from '../dashboard/model.js';
import { queriesOf, type QuerySite } from '../dashboard/queries.js';
import { variablesOf, type Variable } from '../dashboard/variables.js';
import type { Display } from '../dashboard/widgets/description.js';
import { definitionOf, type WidgetKind } from '../dashboard/widgets/index.js';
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
import { mentionsIn, type Mention } from './mentions.js';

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

export interface WidgetDisplay {
  kind: WidgetKind;
  display: Display;
}

/** A dashboard with the parts that rules ask for, each found and parsed once. */
export interface Subject {
  dashboard: Dashboard;
  sections: Located<Section>[];
  rows: Located<Row>[];
  widgets: Located<Widget>[];
  queries: QuerySite[];
  /** How the classic widgets show their values. No rule judges a dynamic widget's settings. */
  displays: WidgetDisplay[];
  variables: Variable[];
  /** Only the queries that parse: after a syntax error, nothing more is said about one. */
  promql: PromqlQuery[];
  dataprime: DataprimeQuery[];
  lucene: QuerySite[];
  mentions: Mention[];
  /** What the languages' own checkers saw. */
  diagnostics: { site: QuerySite; diagnostic: Diagnostic }[];
}

export function subjectOf(dashboard: Dashboard): Subject {
  const sections = sectionsOf(dashboard);
  const rows = sections.flatMap(rowsIn);
  const widgets = rows.flatMap(widgetsIn);
  const subject: Subject = {
    dashboard,
    sections,
    rows,
    widgets,
    queries: queriesOf(dashboard),
    displays: classicDisplays(widgets),
    variables: variablesOf(dashboard),
    promql: [],
    dataprime: [],
    lucene: [],
    mentions: [],
    diagnostics: [],
  };
  for (const site of subject.queries) {
    if (site.text.trim() === '') continue;
    for (const diagnostic of read(site, subject)) subject.diagnostics.push({ site, diagnostic });
  }
  subject.mentions = mentionsIn(subject);
  return subject;
}

function classicDisplays(widgets: Located<Widget>[]): WidgetDisplay[] {
  const found: WidgetDisplay[] = [];
  for (const widget of widgets) {
    const definition = definitionOf(widget);
    if (!definition || definition.kind === 'dynamic') continue;
    const { kind, description } = definition;
    for (const display of description.displays(definition)) found.push({ kind, display });
  }
  return found;
}

function read(site: QuerySite, subject: Subject): Diagnostic[] {
  if (site.language === 'promql') {
    const { root, fault, variables } = parsePromql(site.text);
    if (!root) return fault ? [fault.toDiagnostic('promql/syntax')] : [];
    const nodes = nodesOf(root);
    const matchers: Matcher[] = [];
    for (const node of nodes) if (node.kind === 'selector') matchers.push(...node.matchers);
    subject.promql.push({ site, root, nodes, matchers, variables });
    return checkTypes(root);
  }
  if (site.language === 'lucene') {
    const { root, diagnostics } = parseLucene(site.text);
    if (root) subject.lucene.push(site);
    return diagnostics;
  }
  const analysis = analyzeDataprime(site.text);
  const { root, result, sourceFields } = analysis;
  if (root && result)
    subject.dataprime.push({
      site,
      root,
      result,
      sourceFields,
      parameters: parameterUses(site.text, analysis),
    });
  return analysis.diagnostics;
}
