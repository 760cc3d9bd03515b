import type * as Jsonc from 'jsonc-parser';
import { repeatedKeyError, syntaxError } from './document.js';
import type { Span } from '../findings/finding.js';
import { lazily } from '../../util/lazy.js';
import type { TextFile } from '../files/text-file.js';

const jsonc = lazily<typeof Jsonc>('jsonc-parser');

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'this is not a JSON value; text and keys go in double quotes',
  PropertyNameExpected: 'a key in double quotes should come here',
  ValueExpected: 'a value should come here',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing before this',
  CloseBraceExpected: 'a closing } is missing',
  CloseBracketExpected: 'a closing ] is missing',
  EndOfFileExpected: 'there is more text after the end of the value',
  UnexpectedEndOfString: 'this string is not closed on its line',
  InvalidEscapeCharacter: 'this string has a bad escape; write a backslash as \\\\',
  InvalidCharacter: 'this string holds a raw control character; write a tab as \\t',
};

const spanAt = (start: number, length: number): Span => ({ start, end: start + length });

/** The text as strict JSON, with blanks for its comments and trailing commas. A fault or a repeated key is thrown. */
export function asStrictJson(file: TextFile): string {
  const { text } = file;
  const blanks: Span[] = [];
  const keys: Map<string, Span>[] = [];
  let comma: Span | undefined;
  const onValue = (): void => void (comma = undefined);
  const onEnd = (): void => {
    if (comma) blanks.push(comma);
    comma = undefined;
  };
  const visitor: Jsonc.JSONVisitor = {
    onObjectBegin() {
      keys.push(new Map());
      onValue();
    },
    onObjectProperty(key, offset, length) {
      const first = keys.at(-1)?.get(key);
      if (first) throw repeatedKeyError(file, key, first, spanAt(offset, length));
      keys.at(-1)?.set(key, spanAt(offset, length));
    },
    onObjectEnd() {
      keys.pop();
      onEnd();
    },
    onArrayBegin: onValue,
    onArrayEnd: onEnd,
    onLiteralValue: onValue,
    onSeparator: (separator, offset) =>
      void (comma = separator === ',' ? spanAt(offset, 1) : undefined),
    onComment: (offset, length) => void blanks.push(spanAt(offset, length)),
    onError(code, offset, length) {
      const fault = SYNTAX_FAULTS[jsonc().printParseErrorCode(code)] ?? 'this cannot be read';
      throw syntaxError(
        file,
        spanAt(offset, length),
        `Broken JSON: ${fault}.`,
        'Fix the JSON here.',
      );
    },
  };
  jsonc().visit(text, visitor, { allowTrailingComma: true });

  let strict = '';
  for (const { start, end } of blanks.sort((a, b) => a.start - b.start)) {
    strict += text.slice(strict.length, start) + ' '.repeat(end - start);
  }
  return strict + text.slice(strict.length);
}
