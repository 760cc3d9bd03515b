import { expect, it } from 'vitest';
import { CORALOGIX_ONLY_COMMANDS } from '../../src/cli/flags/coralogix-only.js';
import { workspace } from '../support/cx.js';
import { readPage } from '../support/examples.js';

async function refusal(command) {
  const { code, stdout, stderr } = await workspace().cx(command);
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
  return stderr;
}

it.each([
  'alerts list',
  '-p prod alerts --help',
  'init',
  'datasets list',
  'profiles refresh prod',
  'profile labels get prod',
  'archive metrics get',
  'archive logs set',
  'profiles add --oauth',
])("%s is said to be Coralogix's, with how to have both", async (command) => {
  const said = await refusal(command);
  expect(said).toMatch(/of Coralogix's own cx[^]*install it[^]*cxdash/);
  expect(said).not.toContain('Did you mean');
});

it('completions also leads to ours', async () => {
  expect(await refusal('completions install zsh')).toMatch(/Coralogix's[^]*cx completion --help/);
});

it("no command of ours is listed as only Coralogix's", async () => {
  const namesOf = (entries = [], prefix = '') =>
    entries.flatMap(({ name, subcommands }) => [
      prefix + name,
      ...namesOf(subcommands, `${prefix}${name} `),
    ]);
  const ours = namesOf((await workspace().cx('schema')).json.commands);
  expect(ours).toContain('archive logs get');
  expect(ours.filter((name) => CORALOGIX_ONLY_COMMANDS.includes(name))).toEqual([]);
});

it("the docs list each command that only Coralogix's cx has", () => {
  const page = readPage('docs/coralogix-cx.md');
  expect(CORALOGIX_ONLY_COMMANDS.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

it.each([
  ['dashboards validate a.yaml', 'dashboards check'],
  ['dashboards lint', 'dashboards check'],
  ['dashboards list', 'dashboards catalog'],
  ['dashboards apply', 'dashboards deploy'],
  ['dashboards plan', 'dashboards diff'],
  ['dashboards export', 'dashboards pull'],
  ['validate', 'dashboards check'],
  ['list', 'dashboards catalog'],
  ['get', 'dashboards get'],
  ['deploy', 'dashboards deploy'],
  ['dataprime lint', 'dataprime check'],
  ['metrics list', 'metrics search'],
  ['profiles ls', 'profiles list'],
  ['dashboards deplyo', 'dashboards deploy'],
  ['dashboards folders lsit', 'dashboards folders list'],
  ['dashboard', 'dashboards'],
])('%s suggests %s', async (command, meant) => {
  expect(await refusal(command)).toContain(`Did you mean ${meant}? See: cx ${meant} --help`);
});

it.each([
  'dashboards read',
  'dashboards report',
  'dashboards deleted',
  'dashboards deploys',
  'dashboards replay',
  'dashboards history',
  'dashboards folders tree',
  'profiles default',
  'profiles select',
  'profiles all',
  'constructor',
])('%s suggests nothing that writes', async (command) => {
  expect(await refusal(command)).toMatch(/There is no command[^\n]*\n +See: cx [a-z ]*--help\n$/);
});

it('cx schema answers an unknown command in the same way, and knows the alias', async () => {
  expect(await refusal('schema dashboards validate')).toContain('cx schema dashboards check');
  expect(await refusal('schema profiles refresh')).toContain("of Coralogix's own cx");
  expect(await refusal('schema dashboards deleted')).not.toContain('Did you mean');
  expect((await workspace().cx('schema profile add')).json.commands).toMatchObject([
    { name: 'profiles', subcommands: [{ name: 'add' }] },
  ]);
});
