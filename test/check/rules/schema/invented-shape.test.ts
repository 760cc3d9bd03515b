import { expect, it } from 'vitest';
import { workspace } from '../../../support/cx.js';
import { jsonOf } from '../../../support/dashboards.js';

import { describeRule } from '../../../support/rules.js';

const gauge = (query) => ({ definition: { gauge: { query } } });

describeRule('schema/invented-shape', {
  fires: [
    {
      jsonWidget: { definition: { type: 'gauge' } },
      underlines: '"type"',
      says: '"definition": { "gauge": {',
    },
    {
      jsonWidget: { definition: { stat: {} } },
      underlines: '"stat"',
      says: '"definition": { "gauge": {',
    },
    {
      jsonWidget: gauge({ metrics: { promqlQuery: 'up' } }),
      underlines: '"up"',
      says: '"promqlQuery": { "value": "up" }',
    },
    {
      jsonWidget: gauge({ dataprime: { dataprimeQuery: { value: 'source logs' } } }),
      underlines: '"value"',
      says: '"dataprimeQuery": { "text": "..." }',
    },
    {
      jsonWidget: gauge({ promqlQuery: { value: 'up' } }),
      underlines: '"promqlQuery"',
      says: '"query": { "metrics": {',
    },
    { jsonWidget: { id: 'w' }, underlines: '"w"', says: '"id": { "value": "w" }' },
  ],
  silent: [
    { name: "the dashboard's id, which is plain text", json: { id: 'V1StGXR8Z5jdHi6BmyT0a' } },
    { jsonWidget: { id: { value: 'w' } } },
    { jsonWidget: gauge({ dataprime: { dataprimeQuery: { text: 'source logs | count' } } }) },
    { jsonWidget: gauge({ logs: { luceneQuery: { value: 'timeout' } } }) },
    { name: "a plan's own words", widget: { id: 'w', type: 'stat', promql: 'up' } },
  ],
});

it('is fixed where one thing can be meant', async () => {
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
