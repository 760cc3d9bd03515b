import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FOLDERS } from '../support/servers.js';
import {
  actionsOf,
  firstWidget,
  idOf,
  moveTo,
  plan,
  project,
  resultFor,
  team,
} from '../support/projects.js';

async function deployed(rest = {}) {
  const shop = await team();
  const files = { 'd/keep.yaml': plan('Keep'), 'd/x/old.yaml': plan('Old', rest) };
  const repo = project(shop, files, 'git@github.com:shop/dashboards.git');
  await repo.deploy('d');
  return { shop, repo };
}

it.each([
  ['in the top folder', {}],
  ['in a folder', { folder: 'Pay/Cards' }],
])('deletes a dashboard %s whose plan is gone', async (_, rest) => {
  const { shop, repo } = await deployed(rest);
  repo.remove('d/x');
  expect(resultFor('Old', await repo.prune('d'))).toMatchObject({
    action: 'delete',
    backup: expect.any(String),
  });
  expect(await shop.names()).toEqual(['Keep']);
});

it('deletes a dashboard whose plan stopped naming its folder, and then went', async () => {
  const { repo } = await deployed({ folder: 'Pay' });
  repo.write('d/x/old.yaml', plan('Old', {}, 'New'));
  await repo.deploy('d');
  repo.remove('d/x');
  expect(actionsOf(await repo.prune('d'))).toEqual(['unchanged', 'delete']);
});

it('deletes through a link to the folder', async () => {
  const { repo } = await deployed();
  symlinkSync('d', join(repo.dir, 'link'));
  repo.remove('d/x');
  expect(actionsOf(await repo.prune('link'))).toContain('delete');
});

it('is not held up by backups, ignored files, or a broken plan that is plainly another', async () => {
  const { shop, repo } = await deployed();
  repo.write('d/x/old.yaml', plan('Old', {}, 'New'));
  await repo.deploy('d');
  repo.write('.gitignore', 'out/');
  repo.write('broken.yaml', 'version: 1\nsections: [');
  repo.move('d/x/old.yaml', 'out/old.yaml');
  await repo.prune('d');
  expect(await shop.names()).toEqual(['Keep']);
});

it.each([
  ['another folder', 'e/new.yaml'],
  ['a hidden folder', '.later/old.yaml'],
  ['a folder whose name starts alike', 'd2/old.yaml'],
])('keeps a dashboard whose plan moved to %s', async (_, to) => {
  const { shop, repo } = await deployed();
  repo.move('d/x/old.yaml', to);
  const { notes } = resultFor('Old', await repo.prune('d', { force: true }));
  expect(notes).toEqual([expect.stringContaining(`${to} still makes it`)]);
  expect(await shop.names()).toEqual(['Keep', 'Old']);
});

it.each([
  ['its file name', 'e/old.yaml', ''],
  ['its id', 'e/new.yaml', `id: ${idOf('Old')}`],
  ['its name', 'e/new.yaml', 'name: Renamed'],
])('keeps a dashboard when a plan that cannot be built has %s', async (_, file, line) => {
  const { repo } = await deployed({ name: 'Renamed' });
  repo.remove('d/x');
  repo.write(file, `version: 1\n${line}\nsections: [`);
  expect(resultFor('Renamed', await repo.prune('d')).notes).toEqual([
    expect.stringContaining('cannot be built'),
  ]);
});

it.each([
  ['is', () => {}],
  ['has moved', (repo) => repo.move('d/x/old.yaml', 'e/new.yaml')],
])('keeps a dashboard whose plan %s outside a sparse checkout', async (_, change) => {
  const { shop, repo } = await deployed();
  change(repo);
  repo.commit();
  repo.git('sparse-checkout', 'set', 'd/other');
  await repo.prune('d');
  expect(await shop.names()).toEqual(['Keep', 'Old']);
});

it('says why it keeps one, in text too', async () => {
  const { repo } = await deployed();
  repo.move('d/x/old.yaml', 'e/old.yaml');
  const { code, stdout } = await repo.cx('dashboards deploy d --prune --yes');
  expect(stdout).toMatch(/Unchanged "Old"[^]*Not pruned: e\/old.yaml still makes it/);
  expect(code).toBe(0);
});

it('looks only under the given paths', async () => {
  const { repo } = await deployed();
  repo.remove('d/x');
  expect(actionsOf(await repo.prune('d/keep.yaml'))).toEqual(['unchanged']);
});

it.each([
  ['moved to another folder', { folder: 'Pay' }, moveTo('Mine'), {}, 'moved'],
  ['moved to the top', { folder: 'Pay' }, moveTo(''), {}, 'moved'],
  ['moved from the top', {}, moveTo('Mine'), {}, 'moved'],
  ['locked', {}, () => {}, { isLocked: true }, 'locked'],
  ['edited', {}, (dashboard) => (firstWidget(dashboard).title = 'Mine'), {}, 'edited'],
])(
  'a dashboard that a person %s is a conflict, until --force',
  async (_, rest, change, envelope, code) => {
    const { shop, repo } = await deployed(rest);
    await shop.edit('Old', change, envelope);
    repo.remove('d/x');
    expect(resultFor('Old', await repo.prune('d'))).toMatchObject({
      action: 'conflict',
      error: { code },
    });
    expect(await shop.names()).toEqual(['Keep', 'Old']);
    await repo.prune('d', { force: true });
    expect(await shop.names()).toEqual(['Keep']);
  },
);

it('keeps a dashboard in a folder that is not listed', async () => {
  const { shop, repo } = await deployed();
  await shop.edit('Old', moveTo('Hidden'));
  shop.hooks.intercept = ({ path }) => (path === FOLDERS ? { body: { folder: [] } } : undefined);
  repo.remove('d/x');
  expect(resultFor('Old', await repo.prune('d')).notes).toEqual([
    expect.stringContaining('list of folders'),
  ]);
});

it('believes the dashboard, not the catalog, about its owner', async () => {
  const { shop, repo } = await deployed();
  shop.hooks.readBack = ({ dashboard }) => {
    if (dashboard.name === 'Old')
      dashboard.description = dashboard.description.replace('owner=', 'owner=not-');
  };
  repo.remove('d/x');
  expect(actionsOf(await repo.prune('d'))).toEqual(['unchanged']);
});

it('deletes nothing after a write has failed', async () => {
  const { shop, repo } = await deployed();
  shop.hooks.intercept = ({ method }) =>
    method === 'PUT' ? { status: 400, body: { message: 'no' } } : undefined;
  repo.write('d/keep.yaml', plan('Keep', {}, 'New'));
  repo.remove('d/x');
  expect(actionsOf(await repo.prune('d'))).toEqual(['failed']);
  expect(await shop.names()).toEqual(['Keep', 'Old']);
});

it('keeps what a file made while its successor is in conflict', async () => {
  const { shop, repo } = await deployed();
  await project(shop, { 'cx.yaml': 'owner: other', 'a.yaml': plan('Taken') }).deploy();
  repo.write('d/x/old.yaml', plan('Taken'));
  expect(actionsOf(await repo.prune('d'))).toEqual(['unchanged', 'conflict']);
});

it('reports a plan that was emptied, and deletes nothing', async () => {
  const { repo } = await deployed();
  repo.write('d/x/old.yaml', '');
  expect(resultFor('Old', await repo.prune('d')).error.code).toBe('source-unreadable');
});
