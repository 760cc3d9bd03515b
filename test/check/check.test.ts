import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { OFFLINE_RULES } from '../../src/check/catalog.js';
import { checkInputs } from '../../src/workspace/check-inputs.js';
import { readInputs } from '../../src/workspace/inputs.js';
import { underlined, workspace } from '../support/cx.js';
import { build, faultsOf, fileOf, jsonOf, planOf } from '../support/dashboards.js';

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

describe('the schema', () => {
  const query = {
    metrics: { promqlQuery: { value: 'sum(up)' }, promqlQueryType: 'PROM_QL_QUERY_TYPE_INSTANT' },
  };
  const gauge = (rest) => jsonOf([{ definition: { gauge: { query, ...rest } } }]);

  it.each([
    [{ tresholds: [] }, 'ERROR', '"tresholds"', 'Unknown key "tresholds".'],
    [{ queryDefinitions: [] }, 'ERROR', '"queryDefinitions"', 'belongs to another kind'],
    [{ sparkline: true }, 'WARNING', '"sparkline"', 'Unknown key "sparkline".'],
    [{ unit: 'UNIT_SECOND' }, 'ERROR', '"UNIT_SECOND"', 'cannot be "UNIT_SECOND"'],
    [{ unit: 'UNIT_FURLONGS' }, 'WARNING', '"UNIT_FURLONGS"', 'Unknown value'],
    [{ max: 'high' }, 'ERROR', '"high"', '"max" must be a number, not "high".'],
    [{ query: 'up' }, 'ERROR', '"up"', 'must be an object'],
  ])('says one sentence about %j', (rest, severity, marked, words) => {
    const faults = faultsOf(gauge(rest));
    expect(faults).toMatchObject([
      { severity: `SEVERITY_${severity}`, message: expect.stringContaining(words) },
    ]);
    expect(underlined(fileOf(gauge(rest)).text, faults[0])).toBe(marked);
  });

  it('passes an unknown key on', () => {
    expect(JSON.stringify(build(gauge({ sparkline: true })))).toContain('"sparkline":true');
  });

  it('reads every spelling that the server reads', () => {
    const spelt = gauge({ custom_unit: '', unit: 1, threshold_type: 'absolute', legend: null });
    expect(faultsOf(spelt)).toEqual([]);
    expect(build(spelt)).toEqual(
      gauge({ customUnit: '', unit: 'UNIT_NUMBER', thresholdType: 'THRESHOLD_TYPE_ABSOLUTE' }),
    );
  });
});

it.each(['Error budget left', 'Time since last success', 'Requests'])(
  'does not judge the colours of "%s"',
  (title) => {
    for (const thresholds of [
      { 0: 'red', 1: 'green' },
      { 0: 'green', 1: 'red' },
    ]) {
      expect(faultsOf(planOf({ title, type: 'gauge', promql: 'sum(up)', thresholds }))).toEqual([]);
    }
  },
);

it('fails on errors, on warnings only under --strict, and hides notes', async () => {
  const { cx } = workspace({
    'warn.yaml': planOf({ text: 'x' }, { filters: [{ label: 'env', raw: { id: null } }] }),
    'bad.json': jsonOf([{ id: {} }]),
  });
  const [lax, strict, notes, bad] = await Promise.all(
    ['warn.yaml', 'warn.yaml --strict', 'warn.yaml --notes', 'bad.json -o json'].map((rest) =>
      cx(`dashboards check ${rest}`),
    ),
  );
  expect(lax.code).toBe(0);
  expect(strict.code).toBe(1);
  expect(bad.code).toBe(1);
  expect(lax.stdout).not.toContain('style/size');
  expect(notes.stdout).toContain('style/size');
  expect(bad.json).toContainEqual({
    severity: 'SEVERITY_ERROR',
    message: 'This widget has no id.',
    location: '/layout/sections/0/rows/0/widgets/0/id',
    rule: 'layout/missing-id',
    file: 'bad.json',
    line: 17,
    column: 17,
    endLine: 17,
    endColumn: 21,
    help: expect.any(String),
  });
});
