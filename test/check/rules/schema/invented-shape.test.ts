import { describe, expect, it } from 'vitest';
import { workspace } from '../../../support/cx.js';
import { faultsOf, jsonOf } from '../../../support/dashboards.js';

describe('invented shapes', () => {
  const gauge = (query) => ({ definition: { gauge: { query } } });
  it.each([
    [{ definition: { type: 'gauge' } }, '"definition": { "gauge": {'],
    [{ definition: { stat: {} } }, '"definition": { "gauge": {'],
    [gauge({ metrics: { promqlQuery: 'up' } }), '"promqlQuery": { "value": "up" }'],
    [
      gauge({ dataprime: { dataprimeQuery: { value: 'source logs' } } }),
      '"dataprimeQuery": { "text": "..." }',
    ],
    [gauge({ promqlQuery: { value: 'up' } }), '"query": { "metrics": {'],
    [{ id: 'w' }, '"id": { "value": "w" }'],
    [{ id: undefined }, '"id": { "value": '],
  ])('%j gets the right shape', (written, shape) => {
    expect(faultsOf(jsonOf([written]))).toMatchObject([
      { severity: 'SEVERITY_ERROR', help: expect.stringContaining(shape) },
    ]);
  });

  it('are fixed where one thing can be meant', async () => {
    const { cx, read } = workspace({
      'a.json': jsonOf([
        { id: 'w', ...gauge({ dataprime: { dataprimeQuery: { value: 'count' } } }) },
      ]),
    });
    expect((await cx('dashboards check a.json --fix --strict')).code).toBe(0);
    expect(JSON.parse(read('a.json'))).toEqual(
      jsonOf([
        {
          id: { value: 'w' },
          ...gauge({ dataprime: { dataprimeQuery: { text: 'source logs | count' } } }),
        },
      ]),
    );
  });
});
