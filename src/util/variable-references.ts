import type { Span } from './span.js';

/**
 * `braces` is `${name}` and `mustache` is the older `{{name}}`; Coralogix expands both.
 * It does not expand `$<name>`, Grafana's bare `$name`, or Grafana's `${name:format}`.
 */
export type Spelling = 'braces' | 'mustache' | 'angle' | 'bare' | 'format';

export interface VariableReference extends Span {
  name: string;
  spelling: Spelling;
}

const NAME = String.raw`\w[\w.-]*`;
const SPELLINGS: [Spelling, string][] = [
  ['braces', String.raw`\$\{\s*(${NAME})\s*\}`],
  ['mustache', String.raw`\{\{\s*(${NAME})\s*\}\}`],
  ['angle', String.raw`\$<(${NAME})>`],
  ['format', String.raw`\$\{(${NAME}):\w+\}`],
  ['bare', String.raw`\$([a-zA-Z_]\w*)`],
];

/** Matches any spelling and captures nothing, for use inside a larger pattern. */
export const ANY_REFERENCE = SPELLINGS.map(([, pattern]) => pattern.replace('(', '(?:')).join('|');

const REFERENCE = new RegExp(SPELLINGS.map(([, pattern]) => pattern).join('|'), 'g');

/** Everything in `text` that is written like a variable. `${1}` is a regex group, not one of them. */
export function findReferences(text: string, offset = 0): VariableReference[] {
  const references: VariableReference[] = [];
  if (!text.includes('$') && !text.includes('{{')) return references;
  for (let match = REFERENCE.exec(text); match; match = REFERENCE.exec(text)) {
    const group = match.findIndex((captured, index) => index > 0 && captured !== undefined);
    const name = match[group];
    const spelling = SPELLINGS[group - 1]?.[0];
    const start = offset + match.index;
    if (name && spelling && !/^\d+$/.test(name)) {
      references.push({ name, spelling, start, end: start + match[0].length });
    }
  }
  return references;
}

export const isExpanded = ({ spelling }: VariableReference): boolean =>
  spelling === 'braces' || spelling === 'mustache';
