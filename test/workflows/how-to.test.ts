import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { workspace } from '../support/cx.js';
import { blocksIn } from '../support/examples.js';
import { tenant } from '../support/servers.js';

it('the how-to snippets, as one plan, deploy under --strict and show no drift', async () => {
  const snippets = blocksIn('docs/how-to.md', 'yaml').map((text) => parse(text));
  const plan = Object.assign({ time: '6h' }, ...snippets.filter((each) => !Array.isArray(each)));
  plan.sections.push({ name: 'Widgets', widgets: snippets.filter(Array.isArray).flat() });
  const { cx } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const { code, stderr } = await cx('dashboards deploy a.yaml --strict --yes');
  expect(code, stderr).toBe(0);
  expect((await cx('dashboards diff a.yaml')).code).toBe(0);
});
