import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { underlined, workspace } from '../support/cx.js';
import { build, faultsOf, jsonOf } from '../support/dashboards.js';

const HEAD = 'version: 1\nid: Tst4kW9pLm2Xc7Vb1NqRz\nname: Shop - Test\nsections:\n  - widgets:\n';
const widget = (query) => `${HEAD}      - type: gauge\n        ${query}\n`;

describe('positions and fixes', () => {
  it.each([
    ['plain', 'promql: max_over_time(up{a="é"}[$__range]) # note'],
    ['plain over lines', 'promql: max_over_time(\n          up[$__range])'],
    ['single quotes', `promql: 'max_over_time(up{a=''b''}[$__range])'`],
    [
      'double quotes',
      'promql: "max_over_time(up{a=\\"\\u00e9\\U0001F600\\"}\\n\\\n          [$__range])"',
    ],
    ['literal', 'promql: |\n          max_over_time(\n\n            up[$__range])'],
    ['folded', 'promql: >- # note\n          max_over_time(\n          up[$__range])'],
    ['anchored', 'promql: &q !!str max_over_time(up[$__range])'],
  ])('are right in YAML: %s', async (_, query) => {
    const text = widget(query);
    expect(faultsOf(text).map((finding) => underlined(text, finding))).toEqual(['$__range']);
    const { cx, read } = workspace({ 'a.yaml': text });
    expect((await cx('dashboards check a.yaml --fix --strict')).code).toBe(0);
    expect(read('a.yaml')).toBe(text.replace('$__range', () => '${__range}'));
  });

  it('are right inside JSON escapes, in a file that keeps its encoding and line ends', async () => {
    const query = {
      metrics: {
        promqlQuery: { value: 'max_over_time(up{a="é\\\\"}\n[$<__range>])' },
        promqlQueryType: 2,
      },
    };
    const text = JSON.stringify(
      jsonOf([{ definition: { gauge: { query } } }]),
      null,
      '\t',
    ).replaceAll('\n', ' // ü\r\n');
    expect(faultsOf(text).map((finding) => underlined(text, finding))).toEqual(['$<__range>']);
    const encodings = {
      'a.json': (each) => Buffer.from(`\ufeff${each}`, 'utf16le'),
      'b.json': (each) => Buffer.from(`\ufeff${each}`),
      'c.json': (each) => Buffer.from(each, 'latin1'),
    };
    const { cx, dir } = workspace(
      Object.fromEntries(Object.entries(encodings).map(([name, encode]) => [name, encode(text)])),
    );
    await cx('dashboards check . --fix');
    for (const [name, encode] of Object.entries(encodings)) {
      expect(readFileSync(join(dir, name))).toEqual(
        encode(text.replace('$<__range>', () => '${__range}')),
      );
    }
  });

  it.each([
    [
      widget(`dataprime: 'filter a = "x" AND $m.severity == ''ERROR'' | count()'`),
      widget(`dataprime: 'source logs | filter a == ''x'' && $m.severity == ERROR | count'`),
    ],
    [
      widget('dataprime: source logs | aggregate n = count_if(a = 1)'),
      widget('dataprime: source logs | aggregate count_if(a == 1) as n'),
    ],
    [
      `${HEAD}      - { type: gauge, promql: sum(up) / $__range_s }\n`,
      `${HEAD}      - { type: gauge, promql: "sum(up) / \${__range_s}" }\n`,
    ],
  ])('take as many rounds as they need (%#)', async (before, after) => {
    const { cx, read } = workspace({ 'a.yaml': before });
    expect((await cx('dashboards check a.yaml --fix --strict')).code).toBe(0);
    expect(read('a.yaml')).toEqual(after);
  });

  it('pin a derived id without changing the dashboard', async () => {
    const text = '# mine\nversion: 1\nname: Shop\nsections: [{ widgets: [{ text: Hi }] }]\n';
    const { cx, read } = workspace({ 'a.yaml': text });
    await cx('dashboards check a.yaml --fix');
    expect(read('a.yaml')).toMatch(/^# mine\nversion: 1\nid: "?\w{21}"?\nname: Shop\n/);
    expect(build(read('a.yaml'))).toEqual(build(text));
  });
});
