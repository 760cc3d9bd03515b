import type { Keypath } from '../../dataprime/keypath.js';
import { parseLucene, unescapeLucene, type LuceneNode } from '../../dataprime/lucene.js';
import type { Comparison } from './comparisons.js';
import { globAsRegex } from './patterns.js';

/** Unless it is on a `.keyword`, Lucene finds words inside a value, in any letter case. */
export interface LuceneComparison extends Comparison {
  isKeyword: boolean;
}

/** The `field:value` terms of a search. */
export function luceneComparisons(text: string, dataset: string): LuceneComparison[] {
  function within(node: LuceneNode, isRequired: boolean): LuceneComparison[] {
    if (node.kind === 'group') {
      const isAll = node.clauses.slice(1).every(({ joiner }) => joiner === 'and');
      return node.clauses.flatMap((clause) =>
        within(clause.node, isRequired && isAll && clause.sign !== '-'),
      );
    }
    const field = node.field === undefined ? undefined : keypathOf(node.field, dataset);
    if (!field || node.kind === 'range') return [];
    // A fuzzy, boosted or one-letter wildcard term is not a plain value.
    if (node.kind === 'term' && /[~^?]|^\*$/.test(node.text)) return [];
    const isGlob = node.kind === 'term' && /(?<!\\)\*/.test(node.text);
    const value = node.kind === 'term' ? unescapeLucene(node.text) : node.text;
    const start = text.indexOf(node.text, text.indexOf(node.field ?? ''));
    return [
      {
        dataset,
        field,
        written: isGlob ? globAsRegex(value) : value,
        isRegex: isGlob || node.kind === 'regex',
        isKeyword: node.field?.endsWith('.keyword') ?? false,
        isRequired: isRequired && node.kind !== 'regex',
        span: start < 0 ? undefined : { start, end: start + node.text.length },
      },
    ];
  }
  const { root } = parseLucene(text);
  return root ? within(root, true) : [];
}

function keypathOf(written: string, dataset: string): Keypath | undefined {
  const name = written.replace(/\.(keyword|numeric)$/, '');
  const label = /^coralogix\.(?:metadata\.)?((?:application|subsystem)Name)$/.exec(name)?.[1];
  if (label) return { root: '$l', keys: [dataset === 'logs' ? label.toLowerCase() : label] };
  const isSpecial = /^(coralogix\.|_exists_$|_missing_$)|[*${]/.test(name);
  return isSpecial ? undefined : { root: '$d', keys: name.split('.') };
}
