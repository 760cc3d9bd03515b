import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { applyDeploy } from '../../src/deploy/apply.js';
import { readInputs } from '../../src/workspace/inputs.js';
import { prepareDeploy } from '../../src/deploy/prepare.js';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { startTeam, textOf } from '../support/model/team.js';

const [A, B, C] = ['a', 'b', 'c'].map((letter) => letter.repeat(21));
const note = (id, text, rest = {}) =>
  planOf({ text }, { id, name: `Shop - ${id}`, folder: 'Shop', ...rest });

/** A project whose two plans are deployed. */
async function deployed() {
  const space = workspace({
    'cx.yaml': { owner: 'shop' },
    'a.yaml': note(A, 'one'),
    'b.yaml': note(B, 'one'),
  });
  const team = await startTeam(join(space.dir, '.cx'));

  function plan(tenant, { path = space.dir, prune, ...rest }) {
    const scope = prune && { paths: [path], settings: {} };
    return prepareDeploy(tenant, [...readInputs([path])], {
      verify: false,
      check: false,
      prune: scope,
      ...rest,
    });
  }

  async function deploy({ fault, meanwhile, ...options } = {}) {
    const tenant = team.connect(fault);
    const planned = await plan(tenant, options);
    await meanwhile?.();
    const steps = await applyDeploy(tenant, planned, options.force);
    const byId = Object.fromEntries(steps.map((step) => [step.id, step]));
    expect(Object.keys(byId)).toEqual(steps.map(({ id }) => id));
    return byId;
  }

  await deploy();
  return { ...space, team, plan, deploy, remove: (file) => rmSync(join(space.dir, file)) };
}

it('prunes the dashboard of a deleted plan, and no other', async () => {
  const { team, deploy, remove } = await deployed();
  remove('b.yaml');
  expect((await deploy({ prune: true }))[B]).toMatchObject({
    action: 'delete',
    name: `Shop - ${B}`,
    changes: [{ kind: 'removed', subject: 'dashboard' }],
    backup: expect.any(String),
  });
  expect(await team.read(B)).toBeUndefined();
  expect(await team.read(A)).toBeDefined();
});

it('prunes nothing after a failed write', async () => {
  const { team, deploy, remove, write } = await deployed();
  write('c.yaml', note(C, 'unchanged'));
  await deploy();
  remove('b.yaml');
  write('a.yaml', note(A, 'two'));
  expect((await deploy({ prune: true, fault: 'writes fail' }))[A].action).toBe('failed');
  expect(await team.read(B)).toBeDefined();
});

const BY_A_PERSON = [
  ['edit', 'edited'],
  ['lock', 'locked'],
  ['move', 'moved'],
];

it.each(BY_A_PERSON)("does not prune after a person's %s, unless forced", async (change, code) => {
  const { team, deploy, remove } = await deployed();
  await team[change](B, 'theirs');
  remove('b.yaml');
  expect((await deploy({ prune: true }))[B]).toMatchObject({
    action: 'conflict',
    error: { code, kind: 'invalid' },
  });
  expect(await team.read(B)).toBeDefined();
  await deploy({ prune: true, force: true });
  expect(await team.read(B)).toBeUndefined();
});

it.each([...BY_A_PERSON, ['describe', 'edited']])(
  "does not write over a person's %s, unless forced",
  async (change, code) => {
    const { team, deploy, write } = await deployed();
    await team[change](A, 'theirs');
    const theirs = await team.read(A);
    write('a.yaml', note(A, 'two'));
    expect((await deploy())[A]).toMatchObject({
      action: 'conflict',
      error: { code, help: expect.stringContaining('--force') },
    });
    expect(await team.read(A)).toEqual(theirs);
    await deploy({ force: true });
    expect(textOf(await team.read(A))).toBe('two');
  },
);

it('sees an edit that lands between the comparison and the write', async () => {
  const { team, deploy, write } = await deployed();
  write('a.yaml', note(A, 'two'));
  const steps = await deploy({ meanwhile: () => team.edit(A, 'theirs') });
  expect(steps[A]).toMatchObject({ action: 'conflict', error: { code: 'edited' } });
  expect(textOf(await team.read(A))).toBe('theirs');
});

it('takes a dashboard that someone deleted first as pruned', async () => {
  const { team, deploy, remove } = await deployed();
  remove('b.yaml');
  const steps = await deploy({ prune: true, meanwhile: () => team.delete(B) });
  expect(steps[B]).toMatchObject({ action: 'delete', write: undefined });
});

it('makes nothing again that someone deleted while it ran', async () => {
  const { team, deploy, write } = await deployed();
  write('a.yaml', note(A, 'two'));
  expect((await deploy({ meanwhile: () => team.delete(A) }))[A].error.message).toContain(
    'deleted while',
  );
});

it("does not write over another owner's dashboard", async () => {
  const { deploy } = await deployed();
  expect((await deploy({ owner: 'search' }))[A]).toMatchObject({
    action: 'conflict',
    error: { code: 'other-owner' },
  });
});

it('plans no delete while a file cannot be read', async () => {
  const { team, remove, write, plan } = await deployed();
  remove('b.yaml');
  write('a.yaml', { ...note(A, 'two'), sections: 1 });
  expect((await plan(team.connect(), { prune: true })).map(({ action }) => action)).toEqual([
    'failed',
  ]);
});

it("prunes nothing while a live dashboard's file is empty", async () => {
  const { team, deploy, remove, write } = await deployed();
  write('c.yaml', note(C, 'one'));
  await deploy();
  write('a.yaml', '');
  remove('b.yaml');
  const steps = await deploy({ prune: true });
  expect(steps[A].error).toMatchObject({ kind: 'invalid', code: 'source-unreadable' });
  expect(Object.keys(steps)).toEqual([C, A]);
  expect(await team.read(B)).toBeDefined();
});

it('says why it keeps a dashboard whose plan moved out of the path', async () => {
  const { dir, deploy, remove, write } = await deployed();
  write('plans/b.yaml', note(B, 'one'));
  write('plans/c.yaml', note(C, 'one'));
  remove('b.yaml');
  await deploy();
  remove('plans/b.yaml');
  write('b.yaml', note(B, 'one'));
  const steps = await deploy({ prune: true, path: join(dir, 'plans') });
  expect(steps[B]).toMatchObject({
    action: 'unchanged',
    notes: [expect.stringContaining('b.yaml still makes it')],
  });
});

it.each([
  ['deleted', (team) => team.delete(B)],
  ['stripped of its mark', (team) => team.describe(B, 'Mine now')],
  ['given to another owner', (team, deploy) => deploy({ owner: 'search', force: true })],
])('does not prune by a late catalog a dashboard that was %s', async (_, change) => {
  const { team, deploy, remove, plan } = await deployed();
  const tenant = team.connect();
  await tenant.catalog();
  await change(team, deploy);
  remove('b.yaml');
  expect((await plan(tenant, { prune: true, force: true })).map(({ id }) => id)).toEqual([A]);
});

it('prunes from a folder that the list lacks only when forced', async () => {
  const { deploy, remove } = await deployed();
  remove('b.yaml');
  const run = { prune: true, fault: 'the folder list is late' };
  expect((await deploy(run))[B]).toMatchObject({
    action: 'unchanged',
    notes: [expect.any(String)],
  });
  expect((await deploy({ ...run, force: true }))[B].action).toBe('delete');
});

it.each([
  ['never named a folder', C],
  ['stopped naming its folder', B],
])('prunes the dashboard of a plan that %s', async (_, id) => {
  const { deploy, remove, write } = await deployed();
  write('b.yaml', note(id, 'one', { folder: undefined }));
  await deploy();
  remove('b.yaml');
  expect((await deploy({ prune: true }))[id].action).toBe('delete');
});

it("does not write over a neighbour's dashboard whose plan has moved", async () => {
  const { dir, deploy, remove, write } = await deployed();
  write('pay/cx.yaml', {});
  write('pay/b.yaml', note(B, 'a copy'));
  write('moved.yaml', note(B, 'one'));
  remove('b.yaml');
  expect((await deploy({ path: join(dir, 'pay') }))[B].error).toMatchObject({
    code: 'other-source',
  });
});

it('says who edited a dashboard that it leaves', async () => {
  const { team, deploy, remove } = await deployed();
  await team.edit(B, 'theirs');
  remove('b.yaml');
  expect((await deploy({ prune: true }))[B].error.message).toMatch(
    /by A person at .*, after it was deployed/,
  );
});

it('writes a plan once in a run that also prunes', async () => {
  const { team, deploy, remove, write } = await deployed();
  write('a.yaml', note(A, 'two'));
  remove('b.yaml');
  await deploy({ prune: true, force: true });
  expect(team.written()).toEqual([A, B]);
});
