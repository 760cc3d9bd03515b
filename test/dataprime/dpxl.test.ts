import { expect, it } from 'vitest';
import { analyzeDpxl } from '../../src/dataprime/dpxl.js';
const seen = (text) =>
  analyzeDpxl(text).diagnostics.map(({ message, help }) => `${message} ${help}`);

it.each([
  ["<v1> $m.severity == INFO && !path.startsWith('/health') || zone:string.in('a')", undefined],
  ['<v1> false', undefined],
  ['a == 1', 'starts with <v1>'],
  ['<v1> a == 1 | count', 'no stages'],
  ["<v1> zone.in('a')", 'needs a cast'],
  ['<v1> a == b', 'needs a cast'],
  ["<v1> a.trim() == 'x'", 'no function "trim"'],
  ['<v1> a + 1 > 2', 'may not be part'],
])('DPXL: %s', (text, words) => {
  expect(seen(text)).toEqual(words ? [expect.stringContaining(words)] : []);
});
