import { join } from 'node:path';
import { expect, it } from 'vitest';
import { fileDataset } from '../../src/telemetry/row-files.js';
import { workspace } from '../support/cx.js';

function rowsIn(content) {
  const rows = [];
  const path = join(workspace({ 'table.csv': content }).dir, 'table.csv');
  fileDataset(path)(undefined, ({ data }) => rows.push(data) > 0);
  return rows;
}

const PLAIN = 'id,name\n007,Zoë\n8,\n';

it.each([
  ['plain', PLAIN],
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', Buffer.from(`\ufeff${PLAIN}`, 'utf16le')],
  ['Windows-1252', Buffer.from(PLAIN, 'latin1')],
  ['CRLF', PLAIN.replaceAll('\n', '\r\n')],
  ['CR', PLAIN.replaceAll('\n', '\r')],
  ['semicolons', PLAIN.replaceAll(',', ';')],
  ['tabs', PLAIN.replaceAll(',', '\t')],
  ['a sep line', `sep=:\r\n${PLAIN.replaceAll(',', ':')}`],
  ['quotes and spaces', '"id", "name"\n"007", "Zoë" \n8,""'],
  ['empty rows and columns', '\n,id,name,\n,,,\n,007,Zoë,\n\n,8,,\n'],
])('reads %s', (_, content) =>
  expect(rowsIn(content)).toEqual([
    { id: '007', name: 'Zoë' },
    { id: '8', name: '' },
  ]),
);

it.each([
  ['a,b\n"x,""y""\r\n\n z",1', [{ a: 'x,"y"\r\n\n z', b: '1' }]],
  ['a;b, or c\n1,5;2,5', [{ a: '1,5', 'b, or c': '2,5' }]],
  ['a\tb\tc\n\t\t3', [{ a: '', b: '', c: '3' }]],
  ['agent\nx; y\nz', [{ agent: 'x; y' }, { agent: 'z' }]],
  ['[id],b\n1,2', [{ '[id]': '1', b: '2' }]],
  ['a,b\n', []],
])('reads %j', (content, rows) => expect(rowsIn(content)).toEqual(rows));

it.each([
  ['a,b\n1,2\n1,2,3', 'table.csv:3: Cell 3 of this row is under no column name.'],
  ['a,b\n1', 'table.csv:2: This row ends before the column "b".'],
  ['Teams\na;b\n1;2', 'table.csv:2: Cell 2 of this row is under no column name.'],
  ['a,a\n1,2', 'table.csv:1: Two columns are named "a".'],
  ['a,b\n1,"2\n3,4\n5,6', 'table.csv:2: A quote is opened and never closed.'],
  ['a,b\n1,2"', 'table.csv:2: A quote is out of place.'],
  ['', 'This CSV is empty.'],
  [Buffer.from('a,b\n1,\xcc\xee\xf1\xea\xe2\xe0', 'latin1'), 'table.csv:2: This is not UTF-8'],
])('refuses %j', (content, message) => expect(() => rowsIn(content)).toThrow(message));

it.each(['teams.csv', '-'])('enriches from %s by its first column', async (path) => {
  const table = 'user,2024\nann,red\n';
  const { cx } = workspace({ 'logs.jsonl': '{"user":"ann"}', 'teams.csv': table });
  const query = "enrich user into t using teams | choose t['2024'] as team";
  const inputs = ['--input', 'logs.jsonl', '--input', `teams=${path}`];
  const { json } = await cx(['dataprime', 'query', query, ...inputs, '-o', 'json'], {
    stdin: table,
  });
  expect(json).toEqual([{ team: 'red' }]);
});
