import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

it('a title shows the chosen values of its variables, as text', async () => {
  const variables = { env: ['<b>prod', 'dev'], pod: { values: ['a', 'b'], multi: true } };
  const plan = planOf({ title: '${env}, ${pod}, ${other}', text: 'Hi' }, { variables });
  const space = workspace({ 'a.yaml': plan }, (await tenant()).url);
  await space.cx('dashboards preview a.yaml --out a.html');
  expect(space.read('a.html')).toMatch(/>&[^;]+;b&[^;]+;prod, All, \$\{other\}<\/h3>/);
});
