import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseJsonDocument } from '../../../src/source/documents/json-document.js';
import { TextFile } from '../../../src/source/files/text-file.js';

const documentOf = (text) => parseJsonDocument(new TextFile('a.json', text));

function textAt(text, pointer, target?) {
  const { start, end } = documentOf(text).spanOf(pointer, target);
  return text.slice(start, end);
}

it('finds a value after any other', () => {
  const tricky = fc.string({ unit: fc.constantFrom(...'[]{}"\\:, a\n') });
  const other = fc.oneof(fc.jsonValue({ maxDepth: 3 }), fc.array(tricky));
  fc.assert(
    fc.property(other, tricky, fc.constantFrom(0, 2), (before, wanted, indent) => {
      const text = JSON.stringify({ before, after: [before, { wanted }] }, null, indent);
      expect(textAt(text, '/after/1/wanted')).toBe(JSON.stringify(wanted));
    }),
    { seed: 15, numRuns: 500 },
  );
});

it('finds a value after a long list without brackets', () => {
  const text = JSON.stringify({ list: Array(5000).fill('a]'), last: { value: 7 } });
  expect(textAt(text, '/last/value')).toBe('7');
  expect(textAt(text, '/list/4999')).toBe('"a]"');
});

it('finds a span of a string with escapes', () => {
  const text = JSON.stringify({ query: 'up{a="b"}\n or down' });
  expect(textAt(text, '/query', { start: 5, end: 8 })).toBe('\\"b\\"');
  expect(textAt(text, '/query', { start: 14, end: 18 })).toBe('down');
});

it('tells a repeated key from text that looks like a member', () => {
  expect(documentOf('{"a": "\\"a\\": 1, b : 2"}').value).toEqual({ a: '"a": 1, b : 2' });
  expect(() => documentOf('{"a": "b : 2", "a"\n: 3}')).toThrow(/"a"/);
});
