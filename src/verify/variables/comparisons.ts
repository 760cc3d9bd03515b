import type { QuerySite } from '../../dashboard/queries.js';
import { keypathText, type Keypath } from '../../dataprime/keypath.js';
import { parseDataprime } from '../../dataprime/parse.js';
import { metricOf, nodesOf as promqlNodesOf, selectorsOf } from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { scan } from '../../promql/scan.js';
import type { Span } from '../../source/findings/finding.js';
import { findReferences, isExpanded } from '../../util/variable-references.js';
import { fieldTestsIn, uncast } from '../comparisons/dataprime.js';
import { fieldTermsIn } from '../comparisons/lucene.js';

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

function inDataprime(text: string): Comparison[] {
  const { root } = parseDataprime(text);
  return (root ? fieldTestsIn(root) : []).flatMap((test): Comparison[] => {
    const { dataset, field, operation, isNegated, hasOwnRange } = test;
    const operand = uncast(test.operand);
    if (operand.kind !== 'parameter' || operation !== 'equals' || hasOwnRange) return [];
    const { name, start, end } = operand;
    return [{ name, start, end, subject: { dataset, field }, match: 'equal', negated: isNegated }];
  });
}

function inLucene({ text, dataset }: QuerySite): Comparison[] {
  const uses = findReferences(text);
  return fieldTermsIn(text, dataset).flatMap(({ field, node, isNegated }): Comparison[] => {
    const use = uses.find(({ start, end }) => text.slice(start, end) === node.text);
    if (!use || !isExpanded(use) || node.kind === 'regex') return [];
    uses.splice(uses.indexOf(use), 1);
    const { name, start, end } = use;
    return [{ name, start, end, subject: { dataset, field }, match: 'text', negated: isNegated }];
  });
}
