import type { Term, Variable } from '../dashboard/variables.js';
import type { Span } from '../source/finding.js';
import type { Pointer } from '../source/pointer.js';
import { findReferences, isExpanded } from '../source/variable-references.js';
import type { Subject } from './subject.js';

/** A place where Coralogix puts in a variable's value. */
export interface Mention {
  name: string;
  pointer: Pointer;
  target?: Span;
  isDataprime?: boolean;
}

export function mentionsIn({ promql, dataprime, lucene, variables, sections }: Subject): Mention[] {
  const at =
    (pointer: Pointer) =>
    ({ name, start, end }: Span & { name: string }): Mention => ({ name, pointer, target: { start, end } });
  return [
    ...promql.flatMap((query) => query.variables.filter(isExpanded).map(at(query.site.pointer))),
    ...lucene.flatMap(({ text, pointer }) => findReferences(text).filter(isExpanded).map(at(pointer))),
    ...dataprime.flatMap(({ site, parameters }) =>
      parameters.map(at(site.pointer)).map((mention) => ({ isDataprime: true, ...mention })),
    ),
    ...variables
      .flatMap(termsOf)
      .flatMap(({ node: { variableName: name }, pointer }) => (name ? [{ name, pointer }] : [])),
    ...sections.flatMap(({ node, pointer }) => {
      const name = node.options?.custom?.repetitiveVar?.name;
      return name ? [{ name, pointer: `${pointer}/options/custom/repetitiveVar/name` }] : [];
    }),
  ];
}

function termsOf({ source }: Variable): Term[] {
  if (source.kind !== 'labelValues') return [];
  return [
    ...(source.metric ? [source.metric] : []),
    source.label,
    ...source.filters.flatMap(({ label, values }) => [label, ...values]),
  ];
}
