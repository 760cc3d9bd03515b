import { existsSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { OFFLINE_RULES } from '../../src/check/catalog.js';
import { checkInputs } from '../../src/workspace/check-inputs.js';
import { readInputs } from '../../src/workspace/inputs.js';
import { fileOf, jsonOf, planOf } from '../support/dashboards.js';

const FRAMES = {
  file: (text) => text.replace(/^\{ version/, '---\n$&'),
  promql: (promql) => planOf({ type: 'gauge', promql }),
  dataprime: (dataprime) => planOf({ type: 'dataTable', dataprime }),
  plan: (text) => planOf({ text: 'Hello' }, parse(text)),
  widget: (text) => planOf(parse(text)),
  json: (text) => jsonOf([{}], JSON.parse(text)),
  jsonWidget: (text) => jsonOf([JSON.parse(text)]),
};

it.each(OFFLINE_RULES.map((rule) => [rule.id, rule]))(
  '%s finds its wrong example and not its right one',
  async (_, { id, level, example }) => {
    const check = async (text) =>
      (await checkInputs(readInputs([fileOf(FRAMES[example.in](text))]))).findings;
    const [wrong, right] = [await check(example.wrong), await check(example.right)];
    expect(wrong.find(({ rule }) => rule === id)?.severity).toBe(`SEVERITY_${level.toUpperCase()}`);
    expect(
      right.filter(({ rule, severity }) => rule === id || severity === 'SEVERITY_ERROR'),
    ).toEqual([]);
  },
);

it.each(OFFLINE_RULES.map(({ id }) => id))('%s has a table of cases of its own', (id) => {
  const file = new URL(`rules/${id}.test.ts`, import.meta.url);
  expect(existsSync(file), `Add test/check/rules/${id}.test.ts.`).toBe(true);
  expect(readFileSync(file, 'utf8')).toContain(`describeRule('${id}'`);
});
