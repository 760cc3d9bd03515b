import type { QuerySite } from '../../dashboard/queries.js';
import { datasetOf, nodesOf, type Expression } from '../../dataprime/ast.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import { parseLucene, type LuceneNode } from '../../dataprime/lucene.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { metricOf, nodesOf as promqlNodesOf, selectorsOf } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { scan } from '../../promql/scan.js';
import type { Span } from '../../source/findings/finding.js';
import { findReferences, isExpanded } from '../../util/variable-references.js';
import { keypathOf } from '../../viewer/fields.js';

export type Subject = { label: string; metric?: string } | { dataset: string; field: Keypath };

/** A place where a query compares a label or field with a variable. */
export interface Comparison extends Span {
  name: string;
  subject: Subject;
  /** `text` is Lucene's search, which ignores case and finds a word inside a value. */
  match: 'equal' | 'regex' | 'text';
  negated: boolean;
  /** The text before and after the variable, when it is part of a longer string. */
  around?: [string, string];
}

export function comparisonsIn(site: QuerySite): Comparison[] {
  if (site.language === 'dataprime') return site.text.includes('$p.') ? inDataprime(site.text) : [];
  if (!findReferences(site.text).some(isExpanded)) return [];
  return site.language === 'promql' ? inPromql(site.text) : inLucene(site);
}

export const subjectText = (subject: Subject): string =>
  'label' in subject ? subject.label : keypathText(subject.field);

/** Whether a query looks for the variable in several places, as in `a == $p.x || b == $p.x`, where one will do. */
export function hasAlternative(site: QuerySite, { name, subject }: Comparison): boolean {
  const isOther = (other: Comparison): boolean =>
    other.name === name && subjectText(other.subject) !== subjectText(subject);
  if (!comparisonsIn(site).some(isOther)) return false;
  if (site.language !== 'promql') return true;
  const { root } = parsePromql(site.text);
  return (root ? promqlNodesOf(root) : []).some(
    (node) => node.kind === 'binary' && node.operator.text === 'or',
  );
}

function inPromql(text: string): Comparison[] {
  const { root } = parsePromql(text);
  const uses = scan(text).variables.filter(isExpanded);
  return (root ? selectorsOf(root) : []).flatMap((selector) =>
    selector.matchers.flatMap(({ label, operator, value }): Comparison[] => {
      const [use, other] = uses.filter(({ start }) => start >= value.start && start < value.end);
      if (!use || other || label.dynamic || use.position === 'matchers') return [];
      const metric = metricOf(selector);
      const [before = '', after = ''] = use.quote
        ? value.value.split(text.slice(use.start, use.end))
        : [];
      return [
        {
          name: use.name,
          start: use.start,
          end: use.end,
          subject: { label: label.text, metric: metric?.dynamic ? undefined : metric?.text },
          match: operator.endsWith('~') ? 'regex' : 'equal',
          negated: operator.startsWith('!'),
          around: before || after ? [before, after] : undefined,
        },
      ];
    }),
  );
}

/** After any other stage, a field may no longer hold what the source has. */
const KEEPS_FIELDS = new Set(['source', 'filter', 'block', 'lucene', 'limit', 'orderby']);
const MEMBERSHIP_TESTS = new Set(['in', 'inArray', 'arrayContains']);

function inDataprime(text: string): Comparison[] {
  const { root } = parseDataprime(text);
  if (!root) return [];
  const dataset = datasetOf(root);
  const found: Comparison[] = [];
  for (const stage of root.stages) {
    if (!KEEPS_FIELDS.has(stage.kind)) break;
    if (stage.kind === 'source' && stage.timeframe) break;
    if (!('condition' in stage)) continue;
    const nodes = nodesOf(stage.condition);
    const underNot = nodes.filter((node) => node.kind === 'unary').flatMap((node) => nodesOf(node));
    for (const node of nodes) {
      const operands = operandsOf(node);
      const field = operands.find((operand) => operand.kind === 'field');
      const parameter = operands.find((operand) => operand.kind === 'parameter');
      if (!field || !parameter) continue;
      const isUnequal = node.kind === 'binary' && node.operator.text === '!=';
      found.push({
        name: parameter.name,
        start: parameter.start,
        end: parameter.end,
        subject: { dataset, field: { root: field.root, keys: field.keys } },
        match: 'equal',
        negated: isUnequal || stage.kind === 'block' || underNot.includes(node),
      });
    }
  }
  return found;
}

/** The sides of a test for equality or membership, without their casts. */
function operandsOf(node: Expression): Expression[] {
  const uncast = (side: Expression): Expression => (side.kind === 'cast' ? side.operand : side);
  if (node.kind === 'call' && MEMBERSHIP_TESTS.has(node.name.text)) {
    const args = node.args.map(({ value }) => uncast(value));
    // A field on the other side is an array, whose values are not its items.
    const item = node.name.text === 'arrayContains' ? args[1] : args[0];
    return item?.kind === 'field' ? args : [];
  }
  const isEquality = node.kind === 'binary' && ['==', '!='].includes(node.operator.text);
  return isEquality ? [node.left, node.right].map(uncast) : [];
}

function inLucene({ text, dataset }: QuerySite): Comparison[] {
  const uses = findReferences(text);
  function visit(node: LuceneNode, negated: boolean): Comparison[] {
    if (node.kind === 'group')
      return node.clauses.flatMap((clause) => visit(clause.node, negated || clause.sign === '-'));
    if (node.kind === 'range' || node.kind === 'regex' || !node.field) return [];
    const use = uses.find(({ start, end }) => text.slice(start, end) === node.text);
    if (!use || !isExpanded(use) || findReferences(node.field).length > 0) return [];
    uses.splice(uses.indexOf(use), 1);
    const { name, start, end } = use;
    const field = keypathOf(node.field.replace(/\.(keyword|numeric)$/, ''));
    return field ? [{ name, start, end, subject: { dataset, field }, match: 'text', negated }] : [];
  }
  const { root } = parseLucene(text);
  return root ? visit(root, false) : [];
}
