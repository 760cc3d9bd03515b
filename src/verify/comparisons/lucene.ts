import type { Keypath } from '../../dataprime/keypath.js';
import { parseLucene, type LuceneNode } from '../../dataprime/lucene.js';
import { keypathOf } from '../../viewer/fields.js';

/** A `field:value` of a search. */
export interface FieldTerm {
  field: Keypath;
  node: Exclude<LuceneNode, { kind: 'group' | 'range' }>;
  /** Unless it is on a `.keyword`, Lucene finds words inside a value, in any letter case. */
  isKeyword: boolean;
  isNegated: boolean;
  /** Whether every row of the result has passed it. */
  isRequired: boolean;
}

const SPAN_LABEL =
  /^(?:coralogix\.(?:metadata\.)?)?((?:application|subsystem|service|operation)Name)$/;
const LOG_LABEL = /^coralogix\.(?:metadata\.)?((?:application|subsystem)Name)$/;
const NO_PLAIN_FIELD = /^_(exists|missing)_$|[*${]/;

export function fieldTermsIn(text: string, dataset: string): FieldTerm[] {
  function within(node: LuceneNode, isNegated: boolean, isRequired: boolean): FieldTerm[] {
    if (node.kind === 'group') {
      const isAll = node.clauses.slice(1).every(({ joiner }) => joiner === 'and');
      return node.clauses.flatMap(({ node: inner, sign }) =>
        within(inner, isNegated || sign === '-', isRequired && isAll && sign !== '-'),
      );
    }
    if (node.kind === 'range' || node.field === undefined) return [];
    const field = fieldNamed(node.field.replace(/\.(keyword|numeric)$/, ''), dataset);
    const isKeyword = node.field.endsWith('.keyword');
    return field ? [{ field, node, isKeyword, isNegated, isRequired }] : [];
  }
  const { root } = parseLucene(text);
  return root ? within(root, false, true) : [];
}

function fieldNamed(name: string, dataset: string): Keypath | undefined {
  if (NO_PLAIN_FIELD.test(name)) return undefined;
  const label =
    dataset === 'spans' ? SPAN_LABEL.exec(name)?.[1] : LOG_LABEL.exec(name)?.[1]?.toLowerCase();
  if (label) return { root: '$l', keys: [label] };
  if (!name.startsWith('coralogix.')) return { root: '$d', keys: name.split('.') };
  return name.startsWith('coralogix.metadata.') ? keypathOf(name) : undefined;
}
