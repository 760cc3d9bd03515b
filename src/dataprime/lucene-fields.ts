import { parseLucene, unescapeLucene, type Clause, type LuceneNode } from './lucene.js';

export interface LuceneField {
  /** As written, without `.keyword` or `.numeric`. */
  name: string;
  /** Whether every row that the search matches has it. */
  isRequired: boolean;
}

/** The fields that a Lucene search names. One with a wildcard names no single field. */
export function luceneFields(text: string): LuceneField[] {
  const { root } = parseLucene(text);
  const fields = root ? fieldsUnder(root, true) : [];
  return fields.filter(({ name }) => /^[\w@][\w@./-]*$/.test(name));
}

function fieldsUnder(node: LuceneNode, isRequired: boolean): LuceneField[] {
  if (node.kind !== 'group') {
    const written = node.field === '_exists_' && 'text' in node ? node.text : node.field;
    const name = unescapeLucene(written ?? '').replace(/\.(keyword|numeric)$/, '');
    return [{ name, isRequired }];
  }
  // Whether a bare space means AND is up to the server.
  const isAnd = ({ joiner }: Clause, index: number): boolean => index === 0 || joiner === 'and';
  const needsAll = isRequired && node.clauses.every(isAnd);
  return node.clauses.flatMap((clause) =>
    fieldsUnder(clause.node, needsAll && clause.sign !== '-'),
  );
}
