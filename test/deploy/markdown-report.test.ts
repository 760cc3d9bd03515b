import { expect, it } from 'vitest';
import { EXAMPLE, KEY, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';

const DEPLOY = 'dashboards deploy a.yaml -o markdown';

it('gives the facts and the outline, and nothing else on stdout', async () => {
  const server = await tenant();
  const { cx } = workspace({ 'a.yaml': EXAMPLE }, server.url);
  const { code, stdout } = await cx(`${DEPLOY} --yes --folder Team/Pay`);
  const [{ id, url }] = (await cx('dashboards deploy a.yaml --folder Team/Pay -o json')).json;
  expect(code).toBe(0);
  expect(stdout.split('\n\n').slice(0, 3)).toEqual([
    '# Checkout - Health',
    [
      '- Result: Created',
      '- Verified: PromQL 5/5, DataPrime 2/2',
      `- Id: \`${id}\``,
      '- Folder: Team/Pay',
      '- Profile: default',
      '- File: `a.yaml`',
      `- Link: <${url}>`,
    ].join('\n'),
    '## Health (open)',
  ]);
  expect(stdout).toContain('| 2 | Recent problems | dataTable | DataPrime |');
  expect((await cx(`${DEPLOY} --yes -q`)).stdout).not.toContain('## Health');
});

it('claims no write and no verification that did not happen', async () => {
  const server = await tenant();
  const { cx } = workspace({ 'a.yaml': EXAMPLE }, server.url);
  const { stdout } = await cx(`${DEPLOY} --dry-run --no-verify`);
  expect(stdout).toMatch(/^# .*\n\n- Result: Would create\n- Verified: no queries were run\n/);
  expect(stdout).not.toContain('Link');
  expect(server.writes()).toEqual([]);
});

it("lists what stopped a deploy, and keeps the user's text as text", async () => {
  const plan = planOf({ type: 'gauge', promql: 'sum(nope)' }, { name: '<b>[Shop](x)' });
  const { cx } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const { code, stdout } = await cx(`${DEPLOY} --yes`);
  expect(code).toBe(1);
  expect(stdout).toContain('# \\<b>\\[Shop\\](x)\n\n- Result: Not deployed');
  expect(stdout).toContain('PromQL 0/1 (1 failed)');
  expect(stdout).toMatch(/## Problems\n\n- Error at `a.yaml:\d+`: .*nope/);
});

it('reports on each profile, and on one that failed', async () => {
  const { url } = await tenant();
  const { cx } = workspace({
    'a.yaml': EXAMPLE,
    '.cx/profiles/eu.toml': `region = "${url}"\napi_key = "${KEY}"`,
    '.cx/profiles/us.toml': `region = "${url}"`,
  });
  const { code, stdout } = await cx(`${DEPLOY} --yes -p eu -p us`);
  expect(code).toBe(3);
  expect(stdout).toContain('The deploy to the profile `us` failed.');
  expect(stdout).toContain('- Profile: eu');
});

it('gives a cause once, with its next step', async () => {
  const plan = planOf({ type: 'gauge', promql: 'sum(queue_dept)' });
  const { stdout } = await workspace({ 'a.yaml': plan }, (await tenant()).url).cx(`${DEPLOY} -y`);
  expect(stdout).toContain('- Reason: Verification failed; see below.');
  expect(stdout.match(/.*no metric.*/g)).toEqual([
    expect.stringMatching(/^- Error at .* Did you mean queue_depth\?$/),
  ]);
});

it.each([
  ['deploy a.yaml --yes -o markdown', '@'],
  ['outline a.yaml', '@'],
  ['diff a.yaml -o markdown', '&#64;'],
])('%s mentions nobody, and leaves an address alone', async (command, at) => {
  const name = '@shop/team (@ops) pay@example.com @ noon';
  const files = {
    'a.yaml': planOf({ title: '@here', type: 'gauge', promql: 'sum(up)' }, { name }),
  };
  const { stdout } = await workspace(files, (await tenant()).url).cx(`dashboards ${command}`);
  expect(stdout).toContain(
    `${at}&#8203;shop/team (${at}&#8203;ops) pay${at}example.com ${at} noon`,
  );
  expect(stdout).not.toContain(`${at}here`);
});

it('a query in a diff can be copied, so its @ gains nothing', async () => {
  const planWith = (promql) => planOf({ title: 'Up', type: 'gauge', promql });
  const { cx, write } = workspace({ 'a.yaml': planWith('sum(up @end())') }, (await tenant()).url);
  await cx('dashboards deploy a.yaml --yes --no-verify');
  write('a.yaml', planWith('max(up @end())'));
  expect((await cx('dashboards diff a.yaml -o markdown')).stdout).toContain(
    '(up &#64;end())</pre>',
  );
});
