import { decode as decodeV4 } from '@toon-format/toon';
import fc from 'fast-check';
import { decode as decodeV2 } from 'toon-v2';
import { describe, expect, it } from 'vitest';
import { encodeToon } from '../../src/cli/output/toon-encoder.js';
import { EXAMPLE, workspace } from '../support/cx.js';
import { tenant } from '../support/servers.js';

const TRICKY = [
  ...['', ' a', 'a\u00a0', '#a', '- a', '-', 'a,b', 'a: b', '"', 'a\\', 'a\nb', 'a\tb', '[]', '{}'],
  ...['true', 'null', '+1', '.5', '1.', '05', '1e3', 'sshd[7]: hi', 'x[1]{a}: b', 'a.b', '$d'],
];

describe.each([
  ['2', decodeV2],
  ['4', decodeV4],
])('a TOON decoder of version %s', (_, decode) => {
  it('reads what -o json gives', async () => {
    const { cx } = workspace({ 'a.yaml': EXAMPLE }, (await tenant()).url);
    const { dashboardId } = (await cx('dashboards create a.yaml --yes -o json')).json;
    for (const command of [
      'dashboards catalog',
      `dashboards get ${dashboardId}`,
      'dashboards check a.yaml',
      'dataprime list',
    ]) {
      const [toon, json] = await Promise.all([cx(`${command} -o toon`), cx(`${command} -o json`)]);
      expect([command, toon.code]).toEqual([command, 0]);
      expect(decode(toon.stdout)).toEqual(json.json);
    }
  });

  it('reads rows that look like syntax, a large integer and a control character', async () => {
    const documents = TRICKY.map((text) => ({ text, nested: { text } }));
    const { cx } = workspace({
      'tricky.json': documents,
      'odd.json': '[{"time": 1767225600000000001, "text": "\\u001b[31m"}]',
    });
    const read = async (file) =>
      decode((await cx(['dataprime', 'query', 'limit 99', '--input', file, '-o', 'toon'])).stdout);
    expect(await read('tricky.json')).toEqual(documents);
    expect(await read('odd.json')).toEqual([{ time: '1767225600000000001', text: '\ufffd[31m' }]);
  });

  it('reads any value back', () => {
    const text = fc.oneof(fc.constantFrom(...TRICKY), fc.string({ maxLength: 4 }));
    // Version 2.1 misreads these keys however they are written.
    const anyKey = text.filter((key) => /^[^:{}]+$/.test(key));
    const key = fc.oneof(fc.constantFrom('a', 'b'), anyKey);
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.oneof(text, fc.integer(), fc.constantFrom(null, true, 1e21, 1e-7, 1.5)),
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(key, tie('value'), { maxKeys: 3 }),
      ),
    }));
    const readsBack = (data) => void expect(decode(encodeToon(data))).toEqual(data);
    fc.assert(fc.property(fc.array(value, { maxLength: 3 }), readsBack), {
      numRuns: 2000,
      seed: 1,
    });
  });
});

it('rows of plain values share one header', async () => {
  const { cx } = workspace({
    'a.json': [
      { id: 1, name: 'a' },
      { id: 2, name: 'b c' },
    ],
  });
  const { stdout } = await cx(['dataprime', 'query', 'limit 9', '--input', 'a.json', '-o', 'toon']);
  expect(stdout).toBe('[2]{id,name}:\n  1,a\n  2,b c\n');
});
