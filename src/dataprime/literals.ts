const ESCAPES: Record<string, string> = {
  '\\': '\\\\',
  "'": "\\'",
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

export const stringLiteral = (text: string): string =>
  `'${text.replace(/[\\'\n\r\t]/g, (character) => ESCAPES[character] ?? character)}'`;

export const timestampLiteral = (time: Date): string =>
  `@'${time.toISOString().replace(/\.\d+Z$/, 'Z')}'`;

/** Lucene text that matches `text` itself. */
export const luceneTerm = (text: string): string =>
  text.replace(/[+\-=&|><!(){}[\]^"~*?:\\/\s]/g, '\\$&');

export const lucenePhraseBody = (text: string): string => text.replace(/["\\]/g, '\\$&');
