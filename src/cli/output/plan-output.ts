import { parseDocument, visit } from 'yaml';
import { substitute } from '../../dashboard/substitute.js';
import { harmlessJson } from './encode.js';
import { harmless } from './terminal.js';

/** A plan for stdout. What a terminal or CI runner would obey is escaped, so the plan still has the same values. */
export function harmlessYaml(text: string): string {
  if (harmless(text) === text) return text;
  const replacements: Parameters<typeof substitute>[1] = [];
  visit(parseDocument(text), {
    Scalar(_, { value, range }) {
      const [start = 0, end = 0] = range ?? [];
      const written = text.slice(start, end);
      if (harmless(written) === written) return;
      // A block scalar's text includes its last line break.
      const ending = written.endsWith('\n') ? '\n' : '';
      replacements.push({ start, end, text: harmlessJson(JSON.stringify(value)) + ending });
    },
  });
  return harmless(substitute(text, replacements).text);
}
