import { describe, expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';
const named = (name) =>
  planOf([{ title: 'Up', type: 'gauge', promql: 'sum(up)' }], { name, id: undefined });
const latin1 = (text) => Buffer.from(text, 'latin1');
/** "Платежи" in Windows-1251. */
const CYRILLIC = '\xcf\xeb\xe0\xf2\xe5\xe6\xe8';

describe('a legacy code page', () => {
  const query = [
    'dataprime',
    'query',
    'source logs | filter city != null',
    '--input',
    'rows.jsonl',
  ];
  const filler = '{"n":1}\n'.repeat(10_000);

  it.each([
    ['Windows-1252', latin1(`${filler}{"city":"Zürich \x80"}\r\n`)],
    ['UTF-16 without a mark', Buffer.from('{"city":"Zürich €"}\n', 'utf16le')],
    [
      'UTF-8 with a letter across two blocks',
      Buffer.from(`\ufeff${' '.repeat(65_522)}{"city":"Zürich €"}`),
    ],
  ])('reads JSON lines in %s', async (_, bytes) => {
    expect((await workspace({ 'rows.jsonl': bytes }).cx(query)).json).toEqual({ city: 'Zürich €' });
  });

  it.each([
    ['rows.jsonl', `{}\n{"city":"${CYRILLIC}"}`, query],
    ['cx.yaml', `\nowner: ${CYRILLIC}`, 'dashboards check a.yaml'],
    ['t.json', `{\n"service":"${CYRILLIC}"}`, 'dashboards check a.yaml --telemetry t.json'],
    ['.cx/profiles/default.toml', `\nlabel = "${CYRILLIC}"`, 'profiles list'],
  ])('is refused in %s', async (name, text, command) => {
    const { stdout, stderr } = await workspace({ 'a.yaml': named('A'), [name]: latin1(text) }).cx(
      command,
    );
    expect(stdout + stderr).toContain(`${name}:2:`);
    expect(stdout + stderr).toContain('This is not UTF-8');
  });

  it('does no harm in a comment of cx.yaml', async () => {
    const { cx } = workspace({
      'a.yaml': named('A'),
      'cx.yaml': latin1(`# ${CYRILLIC}\nowner: pay`),
    });
    expect((await cx('dashboards check a.yaml')).code).toBe(0);
  });
});
