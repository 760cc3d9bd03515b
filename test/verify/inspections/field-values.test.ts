import { expect, it } from 'vitest';
import { workspace } from '../../support/cx.js';
import { planOf } from '../../support/dashboards.js';
import { DATAPRIME, tenant } from '../../support/servers.js';
import { describeLiveRule, verifier } from '../../support/verifying.js';

const verify = verifier();
const piped = (stages) => ({ dataprime: `source logs | ${stages}`, tier: 'archive' });
const count = (condition) => piped(`filter ${condition} | count`);
const search = (lucene) => ({ lucene, tier: 'archive' });
const APP = '$l.applicationname';
const LUCENE_APP = 'coralogix.metadata.applicationName';

describeLiveRule(verify, 'query/unknown-value', {
  fires: [
    { widget: { ...search('NOT serviceName:chekout'), source: 'spans' }, says: 'mean checkout?' },
    { widget: count(`${APP} == 'chekout'`), says: 'mean checkout?', underlines: "'chekout'" },
    { widget: count(`${APP} != 'Checkout'`), says: 'mean checkout?' },
    { widget: count(`${APP}.in('checkout', 'paymnts')`), says: 'mean payments?' },
    { widget: count(`['checkout', 'paymnts'].arrayContains(${APP})`), says: 'mean payments?' },
    { widget: count(`${APP}.matches(/checkout|paymnts/)`), says: 'payments' },
    { widget: count(`${APP} == 'check*'`), says: '.matches(/check.*/)' },
    { widget: count("status == '5xx'"), says: '>= 500' },
    { widget: count("status != 'ok'"), says: 'another kind' },
    { widget: piped(`aggregate count_if(${APP} == 'chekout') as n`), says: 'mean checkout?' },
    { widget: piped("lucene 'NOT status:5xx' | count"), says: '[500 TO 599]' },
    { widget: search(`NOT ${LUCENE_APP}:chekout`), says: 'checkout?', underlines: 'chekout' },
    { widget: search(`${LUCENE_APP}:(checkout OR paymnts)`), says: 'mean payments?' },
    { widget: search('status:5xx'), says: '[500 TO 599]', status: 'empty' },
  ],
  silent: [
    { widget: { ...search('NOT serviceName:checkout'), source: 'spans' } },
    { widget: count("status == '507'") },
    { widget: count(`${APP} != 'loadtest'`) },
    { widget: count(`${APP}.in('payments', 'payment')`) },
    { widget: count(`${APP}.matches(/heckou/) || ${APP}.startsWith('pay')`) },
    { widget: piped("replace status with '5xx' | filter status == '5xx' | count") },
    { widget: search(`NOT ${LUCENE_APP}:CHECKOUT`) },
    { widget: search(`${LUCENE_APP}:(check* OR billing) AND NOT status:507`) },
  ],
});

it('looks up no value that the answer proves, and a field once for all widgets', async () => {
  const server = await tenant();
  const widgets = [
    count(`${APP} == 'checkout'`),
    count("status != '507'"),
    count("status != '508'"),
  ].map((widget) => ({ type: 'gauge', ...widget }));
  await workspace({ 'a.yaml': planOf(widgets) }, server.url).cx('dashboards verify a.yaml');
  const queries = server.to(DATAPRIME).map(({ body }) => body.query);
  expect(queries.filter((query) => query.includes('distinct'))).toEqual([
    'source logs | distinct $d.status as value',
  ]);
});
