import { expect, it } from 'vitest';
import { familiesOf } from '../../src/discover/families.js';

const surveyOf = (name: string) => ({
  name,
  scope: { match: {} },
  labels: new Map([['le', new Set(['5', '+Inf'])]]),
  partial: false,
  complete: new Set<string>(),
  idle: false,
});

it.each([
  ['http_server_duration', 'milliseconds'],
  ['rpc_client_duration', 'milliseconds'],
  ['http_server_duration_seconds', 'seconds'],
  ['http_server_request_duration', undefined],
  ['shop_http_server_duration', undefined],
])('gives the histogram %s the unit %s', (name, unit) => {
  const surveys = ['bucket', 'sum', 'count'].map((part) => surveyOf(`${name}_${part}`));
  expect(familiesOf(surveys).map((metric) => metric.unit)).toEqual([unit]);
});
