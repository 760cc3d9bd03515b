import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { build } from '../support/dashboards.js';
import { actionsOf, idOf, plan, project, resultFor, team } from '../support/projects.js';

const REMOTE = 'git@github.com:shop/dashboards.git';

describe('projects in one repository', () => {
  const files = (config) => ({
    'pay/cx.yaml': config,
    'pay/a.yaml': plan('Pay'),
    'search/cx.yaml': config,
    'search/b.yaml': plan('Search'),
  });

  it.each([
    ['no owner', '', REMOTE],
    ['one owner', 'owner: shop', REMOTE],
    ['no owner and no remote', '', ''],
    ['one owner and no remote', 'owner: shop', ''],
  ])('with %s, each prunes only its own', async (_, config, remote) => {
    const shop = await team();
    const repo = project(shop, { ...files(config), 'search/c.yaml': plan('Old') }, remote);
    await repo.deploy('pay search');
    repo.remove('pay/a.yaml');
    repo.remove('search/c.yaml');
    await repo.prune('search');
    expect(await shop.names()).toEqual(['Pay', 'Search']);
  });

  it('are all pruned from the top', async () => {
    const shop = await team();
    const repo = project(shop, { ...files('owner: shop'), 'pay/c.yaml': plan('Old') }, REMOTE);
    await repo.deploy();
    repo.remove('pay/c.yaml');
    await repo.prune();
    expect(await shop.names()).toEqual(['Pay', 'Search']);
  });

  it.each([
    ['the remote', {}, REMOTE],
    ['cx.yaml', { 'cx.yaml': 'owner: shop' }, REMOTE],
    ['cx.yaml, without git', { 'cx.yaml': 'owner: shop' }, undefined],
  ])('keep an owner from %s when a subfolder gets a cx.yaml', async (_, top, remote) => {
    const shop = await team();
    const repo = project(
      shop,
      { ...top, 'a.yaml': plan('Top'), 'sub/b.yaml': plan('Sub') },
      remote,
    );
    await repo.deploy();
    repo.remove('a.yaml');
    repo.write('sub/cx.yaml', 'ignore: []');
    expect(actionsOf(await repo.prune('sub'))).toEqual(['replace']);
    expect(await shop.mark('Sub')).toMatchObject({ root: 'sub', source: 'b.yaml' });
  });

  it('spare each other under one owner without git', async () => {
    const shop = await team();
    const { cx } = project(shop, files('owner: shop'));
    await cx('dashboards deploy pay --yes --no-verify');
    await cx('dashboards deploy search --prune --yes --no-verify');
    expect(await shop.names()).toEqual(['Pay', 'Search']);
  });
});

describe('two repositories', () => {
  it.each([
    [
      'https://dev.azure.com/org/Payments/_git/dashboards',
      'https://dev.azure.com/org/Search/_git/dashboards',
    ],
    ['git@gitlab.com:pay/sre/dashboards.git', 'git@gitlab.com:search/sre/dashboards.git'],
    ['git@github.com:shop/dashboards.git', 'git@gitlab.com:shop/dashboards.git'],
  ])('%s and %s are two owners', async (first, second) => {
    const shop = await team();
    await project(shop, { 'a.yaml': plan('Pay') }, first).deploy();
    const search = project(shop, { 'b.yaml': plan('Search') }, second);
    expect(actionsOf(await search.prune())).toEqual(['create']);

    search.write('a.yaml', plan('Pay', {}, 'Mine now'));
    const { error } = resultFor('Pay', await search.deploy());
    expect(error.code).toBe('other-owner');
    expect(error.message.toLowerCase()).toMatch(
      /belongs to (payments\/|gitlab.com\/pay|github.com\/shop)/,
    );
  });

  it('with one named owner do not prune each other, even a plan that went from one to the other', async () => {
    const shop = await team();
    const config = { 'cx.yaml': 'owner: shop' };
    const first = project(
      shop,
      { ...config, 'a.yaml': plan('Moved'), 'b.yaml': plan('Stays') },
      REMOTE,
    );
    const second = project(
      shop,
      { ...config, 'a.yaml': plan('Moved') },
      'git@github.com:shop/other.git',
    );
    await first.deploy();
    expect(actionsOf(await second.prune())).toEqual(['replace']);
    first.remove('a.yaml');
    expect(actionsOf(await first.prune())).toEqual(['unchanged']);
  });
});

describe('two clones', () => {
  const files = { 'a.yaml': plan('A'), 'b.yaml': plan('B') };

  it('are one owner, whatever the protocol and the letter case', async () => {
    const shop = await team();
    await project(shop, files, 'git@github.com:Shop/Dashboards.git').deploy();
    const clone = project(
      shop,
      { 'a.yaml': plan('A') },
      'https://ci:t0ken@github.com/shop/dashboards',
    );
    expect(actionsOf(await clone.prune())).toEqual(['unchanged', 'delete']);
    expect(await shop.mark('A')).toMatchObject({
      owner: 'Shop/Dashboards',
      repo: 'github.com/shop/dashboards',
      root: '.',
    });
  });

  it("are one owner when one is told the remote's short name", async () => {
    const shop = await team();
    await project(shop, files, REMOTE).deploy();
    const results = await project(shop, { 'cx.yaml': '', 'a.yaml': plan('A') }).prune('.', {
      owner: 'shop/dashboards',
    });
    expect(actionsOf(results)).toEqual(['unchanged', 'delete']);
  });

  it('without git, prune only where the folder has the name that the mark gives', async () => {
    const shop = await team();
    const config = 'owner: shop';
    await project(shop, { 'pay/cx.yaml': config, 'pay/a.yaml': plan('A') }, REMOTE).deploy();
    const other = project(shop, { 'search/cx.yaml': config, 'search/b.yaml': plan('B') });
    await other.prune('search');
    expect(await shop.names()).toEqual(['A', 'B']);
    await project(shop, { 'pay/cx.yaml': config, 'pay/c.yaml': plan('C') }).prune('pay');
    expect(await shop.names()).not.toContain('A');
  });

  it('without a remote can both deploy, but only the one that deployed can prune', async () => {
    const shop = await team();
    const first = project(shop, files, '');
    await first.deploy();
    expect(actionsOf(await project(shop, { 'a.yaml': plan('A') }, '').prune())).toEqual([
      'unchanged',
    ]);
    first.remove('b.yaml');
    expect(actionsOf(await first.prune())).toEqual(['unchanged', 'delete']);
  });

  it('a folder keeps its dashboards when it gets a remote', async () => {
    const shop = await team();
    const repo = project(shop, files, '');
    await repo.deploy();
    repo.git('remote', 'add', 'origin', REMOTE);
    repo.remove('b.yaml');
    expect(actionsOf(await repo.prune())).toEqual(['replace', 'delete']);
  });
});

describe('a mark of the first format', () => {
  const OLD = { owner: 'shop/dashboards', source: 'a.yaml' };

  it.each([
    ['shop/dashboards', REMOTE, {}],
    ['Shop/Dashboards', REMOTE, {}],
    ['_git/dashboards', 'git@ssh.dev.azure.com:v3/org/Pay/dashboards', {}],
    ['My%20Pay/dashboards', 'git@ssh.dev.azure.com:v3/org/My%20Pay/dashboards', {}],
    ['dir:pay-123456', undefined, { 'cx.yaml': 'owner: shop' }],
    ['shop/dashboards', REMOTE, { 'cx.yaml': 'owner: shop' }],
  ])('of %s is brought up to date (%#)', async (owner, remote, top) => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), { ...OLD, owner });
    const repo = project(
      shop,
      { ...top, 'pay/cx.yaml': '', 'pay/a.yaml': plan('A', {}, 'New') },
      remote,
    );
    expect(actionsOf(await repo.deploy('pay'))).toEqual(['replace']);
    expect(await shop.mark('A')).toMatchObject({ root: 'pay', source: 'a.yaml' });
    expect(actionsOf(await repo.deploy('pay'))).toEqual(['unchanged']);
  });

  it("is another owner's once cx.yaml names one", async () => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), OLD);
    const repo = project(shop, { 'cx.yaml': 'owner: search', 'a.yaml': plan('A') }, REMOTE);
    expect(await repo.deploy()).toMatchObject([{ error: { code: 'other-owner' } }]);
  });

  it('is pruned when git shows that this project made it', async () => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), OLD);
    const repo = project(
      shop,
      { 'pay/cx.yaml': '', 'pay/a.yaml': plan('A'), 'pay/b.yaml': plan('B') },
      REMOTE,
    );
    repo.write('pay/a.yaml', plan('Later'));
    repo.commit();
    repo.remove('pay/a.yaml');
    repo.commit();
    await repo.prune('pay');
    expect(await shop.names()).toEqual(['B']);
  });

  it.each([
    ['never had that file', {}],
    ['had a file of that name for another dashboard', { 'a.yaml': plan('Other') }],
  ])('is left, with the reason, when this project %s', async (_, earlier) => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), OLD);
    const repo = project(shop, { ...earlier, 'b.yaml': plan('B') }, REMOTE);
    repo.git('rm', '--ignore-unmatch', 'a.yaml');
    repo.commit();
    const { notes } = resultFor('A', await repo.prune('.', { force: true }));
    expect(notes).toEqual([expect.stringContaining(`cx dashboards delete ${idOf('A')}`)]);
    expect(await shop.names()).toEqual(['A', 'B']);
  });

  it("is left in silence while a neighbour's file makes it", async () => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), OLD);
    const files = {
      'pay/cx.yaml': '',
      'pay/a.yaml': plan('A'),
      'search/cx.yaml': '',
      'search/b.yaml': plan('B'),
    };
    expect(actionsOf(await project(shop, files, REMOTE).prune('search'))).toEqual(['create']);
  });

  it('goes to the project whose file has its content, when two have its file name and id', async () => {
    const shop = await team();
    await shop.deployedWithOldMark(plan('A'), OLD);
    const files = {
      'pay/cx.yaml': '',
      'pay/a.yaml': plan('A'),
      'search/cx.yaml': '',
      'search/a.yaml': plan('A', {}, 'Copy'),
    };
    const repo = project(shop, files, REMOTE);
    expect(await repo.deploy('search')).toMatchObject([{ error: { code: 'other-source' } }]);
    expect(actionsOf(await repo.deploy('pay'))).toEqual(['replace']);
  });
});

describe('a copy of a plan', () => {
  async function copied() {
    const shop = await team();
    const repo = project(shop, { 'd/a.yaml': plan('A') }, REMOTE);
    await repo.deploy();
    repo.write('b.yaml', plan('A', { name: 'Copy' }));
    return { shop, repo };
  }

  it('does not overwrite the original', async () => {
    const { shop, repo } = await copied();
    const [{ error }] = await repo.deploy('b.yaml');
    expect(error.code).toBe('other-source');
    expect(error.message).toMatch(/a\.yaml, which still makes this id/);
    expect(await shop.names()).toEqual(['A']);
  });

  it.each([
    ['cannot be built', (repo) => repo.write('d/a.yaml', 'version: 1\nsections: [')],
    ['is outside a sparse checkout', (repo) => repo.git('sparse-checkout', 'set', 'other')],
  ])('does not overwrite an original that %s', async (_, change) => {
    const { repo } = await copied();
    change(repo);
    expect(actionsOf(await repo.deploy('b.yaml'))).toEqual(['conflict']);
  });

  it.each([
    ['is gone', (repo) => repo.remove('d/a.yaml')],
    ['has another id', (repo) => repo.write('d/a.yaml', plan('Other'))],
  ])('takes the place of an original that %s', async (_, change) => {
    const { repo } = await copied();
    change(repo);
    expect(actionsOf(await repo.deploy('b.yaml'))).toEqual(['replace']);
  });

  it('is not JSON built from the plan, or a link to it', async () => {
    const { repo } = await copied();
    symlinkSync('d', join(repo.dir, 'link'));
    expect(actionsOf(await repo.deploy('link/a.yaml'))).not.toContain('conflict');
    repo.write('a.json', build(plan('A', {}, 'Edited')));
    expect(actionsOf(await repo.deploy('a.json'))).toEqual(['conflict']);
    repo.write('a.json', build(plan('A')));
    expect(actionsOf(await repo.deploy('a.json'))).toEqual(['replace']);
  });
});

describe('a plan without an id', () => {
  it('says that its old dashboard stays when it is renamed', async () => {
    const shop = await team();
    const repo = project(shop, { 'a.yaml': plan('Old', { id: undefined }) }, REMOTE);
    const [{ id }] = await repo.deploy();
    repo.write('a.yaml', plan('New', { id: undefined }));
    expect(await repo.deploy()).toMatchObject([
      { action: 'create', notes: [expect.stringContaining(`id: ${id}`)] },
    ]);
  });

  it('says nothing of other files, projects, owners, settings, or dashboards that it still makes', async () => {
    const shop = await team();
    const fleet = (services) =>
      plan('x', {
        id: undefined,
        name: '$(s) $(env)',
        params: { env: 'prod' },
        instance: '$(env)',
        each: { s: services },
      });
    await project(
      shop,
      { 'a.yaml': plan('Theirs') },
      'git@github.com:other/dashboards.git',
    ).deploy();
    const repo = project(
      shop,
      { 'a.yaml': fleet(['cart']), 'b.yaml': plan('B'), 'x/cx.yaml': '', 'x/a.yaml': plan('X') },
      REMOTE,
    );
    await repo.deploy();
    await repo.deploy('a.yaml', { set: { env: 'test' } });
    repo.write('a.yaml', fleet(['cart', 'mail']));
    expect(resultFor('mail prod', await repo.deploy('a.yaml'))).not.toHaveProperty('notes');
  });
});

describe('replace', () => {
  it("keeps another owner's mark, and says so", async () => {
    const shop = await team();
    const pay = project(shop, { 'a.yaml': plan('A') }, REMOTE);
    await pay.deploy();
    const search = project(shop, { 'cx.yaml': 'owner: search', 'a.yaml': plan('A', {}, 'Theirs') });
    expect((await search.cx('dashboards replace a.yaml')).stderr).toContain(
      'shop/dashboards deploys this dashboard from a.yaml',
    );
    expect(await search.deploy()).toMatchObject([{ error: { code: 'other-owner' } }]);
    expect(await pay.deploy()).toMatchObject([{ error: { code: 'edited' } }]);
  });

  it("with the dashboard's own plan is no edit", async () => {
    const shop = await team();
    const repo = project(shop, { 'a.yaml': plan('A') }, REMOTE);
    await repo.deploy();
    repo.write('a.yaml', plan('A', {}, 'Second'));
    await repo.cx('dashboards replace a.yaml');
    expect(await shop.mark('A')).toMatchObject({ owner: 'shop/dashboards' });
    repo.write('a.yaml', plan('A', {}, 'Third'));
    expect(actionsOf(await repo.deploy())).toEqual(['replace']);
  });
});
