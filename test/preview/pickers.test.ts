import { expect, it } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { pickersOf } from '../../src/preview/pickers.js';
import { openDashboard } from '../../src/viewer/viewer.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { KEY } from '../support/cx.js';
import { fileOf, planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

async function pickerFor(v) {
  const { url } = await tenant();
  const client = new Client({ profile: 'default', baseUrl: url, apiKey: KEY });
  const [{ dashboard }] = loadInputs([fileOf(planOf({ text: 'Hello' }, { variables: { v } }))]);
  const [, picker] = await pickersOf(openDashboard(client, dashboard, {}), dashboard);
  return picker;
}

it('offers what the valueRegex keeps, in order, under the labelRegex', async () => {
  const picker = await pickerFor({
    label: 'env',
    valueRegex: 'prod|stag',
    labelRegex: '^(..)',
    order: 'desc',
  });
  expect(picker.options).toEqual(['staging', 'prod']);
  expect(picker.labels.get('staging')).toBe('st');
});

it('sorts a list of numbers as numbers', async () => {
  const picker = await pickerFor({ type: 'number', values: ['10', '9'], order: 'asc' });
  expect(picker.options).toEqual(['9', '10']);
});

it('gives up on a regex that backtracks without end', async () => {
  const picker = await pickerFor({ metrics: '.*', valueRegex: '(?=.)(.*.*)*!' });
  expect(picker.problem).toContain('takes too long');
});
