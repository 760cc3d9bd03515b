import { describe, expect, it } from 'vitest';
import { underlined } from '../support/cx.js';
import { build, faultsOf, fileOf, jsonOf } from '../support/dashboards.js';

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
