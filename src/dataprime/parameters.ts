import type { Span } from '../source/finding.js';

export interface ParameterUse extends Span {
  /** A dashboard variable's name, or `timeRange.startTime` and the like. */
  name: string;
}

const SKIPPED = String.raw`'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|(?:#|//).*|/\*[^]*?\*/`;
const PARAMETER = new RegExp(String.raw`${SKIPPED}|\$p\.(timeRange\.\w+|\w+)`, 'g');

/** Every `$p.name` outside strings and comments. */
export function parameterUses(query: string): ParameterUse[] {
  return [...query.matchAll(PARAMETER)].flatMap(({ 0: text, 1: name, index }) =>
    name ? [{ name, start: index, end: index + text.length }] : [],
  );
}
