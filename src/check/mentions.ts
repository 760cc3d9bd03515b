import type { Located } from '../dashboard/layout.js';
import type { Section } from '../dashboard/model.js';
import type { Term, Variable } from '../dashboard/variables.js';
import type { Span } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import { findReferences, isExpanded } from '../util/variable-references.js';
import type { ParsedQueries } from './parsed-queries.js';

/** A place where Coralogix puts in a variable's value. */
export interface Mention {
  name: string;
  pointer: Pointer;
  target?: Span;
  isDataprime?: boolean;
}

export function mentionsIn(
  { promql, dataprime, lucene }: ParsedQueries,
  variables: Variable[],
  sections: Located<Section>[],
): Mention[] {
  const mentions: Mention[] = [];
  const add = (pointer: Pointer, uses: (Span & { name: string })[], isDataprime = false): void => {
    for (const { name, start, end } of uses)
      mentions.push({ name, pointer, target: { start, end }, isDataprime });
  };
  for (const query of promql) add(query.site.pointer, query.variables.filter(isExpanded));
  for (const { text, pointer } of lucene) add(pointer, findReferences(text).filter(isExpanded));
  for (const { site, parameters } of dataprime) add(site.pointer, parameters, true);
  for (const { node, pointer } of variables.flatMap(termsOf))
    if (node.variableName) mentions.push({ name: node.variableName, pointer });
  for (const { node, pointer } of sections) {
    const name = node.options?.custom?.repetitiveVar?.name;
    if (name) mentions.push({ name, pointer: `${pointer}/options/custom/repetitiveVar/name` });
  }
  return mentions;
}

function termsOf({ source }: Variable): Term[] {
  if (source.kind !== 'labelValues') return [];
  return [
    ...(source.metric ? [source.metric] : []),
    source.label,
    ...source.filters.flatMap(({ label, values }) => [label, ...values]),
  ];
}
