import { substitute } from '../dashboard/substitute.js';
import type { Span } from '../util/span.js';

/** A variable as Grafana spells it: `$x`, `${x}`, `${x:format}`, `${x.field}` or `[[x]]`. */
export interface Reference extends Span {
  name: string;
  field?: string;
  format?: string;
}

const REFERENCE = /\$(\w+)|\[\[(\w+)(?::(\w+))?\]\]|\$\{(\w+)(?:\.([^:{}]+))?(?::([^{}]+))?\}/g;

export function referencesIn(text: string): Reference[] {
  return Array.from(text.matchAll(REFERENCE), (match) => {
    const [written, bare, bracketed, bracketedFormat, braced, field, format] = match;
    return {
      name: bare ?? bracketed ?? braced ?? '',
      field,
      format: bracketedFormat ?? format,
      start: match.index,
      end: match.index + written.length,
    };
  });
}

/** A reference for which `textFor` has nothing stays as it is written, as in Grafana. */
export function replaceReferences(
  text: string,
  textFor: (reference: Reference) => string | undefined,
): string {
  const replacements = referencesIn(text).map((reference) => ({
    ...reference,
    text: textFor(reference) ?? text.slice(reference.start, reference.end),
  }));
  return substitute(text, replacements).text;
}
