import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';

const MAILER = `description: Our mailer.
params:
  relay: { description: Which relay. }
  by: pod
widgets:
  - { title: Outbox, type: gauge, promql: 'sum by ($(by)) (outbox{relay="$(relay)"})' }
`;
const team = () => workspace({ 'cx.yaml': 'recipes: [own]\n', 'own/mailer.yaml': MAILER });

it("lists our recipes and the team's", async () => {
  const { stdout } = await team().cx('dashboards recipes');
  expect(stdout).toMatch(/^mailer +Our mailer\.$/m);
  expect(stdout).toMatch(/^http +\S/m);
});

it('shows one as it is written', async () => {
  const { stdout } = await team().cx('dashboards recipes mailer');
  expect(stdout).toBe(MAILER);
});

it('tells a program the parameters', async () => {
  const { stdout } = await team().cx('dashboards recipes mailer -o json');
  expect(JSON.parse(stdout).params).toEqual([
    { name: 'relay', required: true, description: 'Which relay.' },
    { name: 'by', required: false, default: 'pod' },
  ]);
});

it('suggests the nearest name', async () => {
  const { code, stderr } = await team().cx('dashboards recipes maler');
  expect(code).toBe(2);
  expect(stderr).toContain('Did you mean mailer?');
});
