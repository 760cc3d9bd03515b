const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export const stringLiteral = (text: string): string =>
  `'${text.replace(/[\\'\n\r\t]/g, (character) => ESCAPES[character] ?? character)}'`;

/** Undefined for a pattern that would open a comment, or escape its own closing slash. */
export function regexLiteral(pattern: string): string | undefined {
  const isSafe = /^(?!\*)(?:[^\\]|\\.)+$/.test(pattern);
  const escape = (text: string): string => (text === '/' ? '\\/' : (ESCAPES[text] ?? text));
  return isSafe ? `/${pattern.replace(/\\.|[/\n\r]/g, escape)}/` : undefined;
}

export const timestampLiteral = (time: Date): string =>
  `@'${time.toISOString().replace(/\.\d+Z$/, 'Z')}'`;

/** Lucene text that matches `text` itself. */
export const luceneTerm = (text: string): string =>
  text.replace(/[+\-=&|><!(){}[\]^"~*?:\\/\s]/g, '\\$&');

export const lucenePhraseBody = (text: string): string => text.replace(/["\\]/g, '\\$&');
