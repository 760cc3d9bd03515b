import { describe, expect, it } from 'vitest';
import { planOf } from '../support/dashboards.js';
import { FOLDERS } from '../support/servers.js';
import { actionsOf, firstWidget, idOf, moveTo, plan, project, team } from '../support/projects.js';

const CONFIG = { 'cx.yaml': 'owner: shop' };
const gauge = (promql, more = {}) =>
  planOf(
    { type: 'gauge', promql, ...more },
    { id: idOf('A'), name: 'A', variables: { v: { values: ['a'], multi: true } } },
  );

function dropFalse(node) {
  for (const [key, value] of Object.entries(node)) {
    if (value === false) delete node[key];
    else if (value && typeof value === 'object') dropFalse(value);
  }
}

const onWidget = (more) => (reply) => Object.assign(firstWidget(reply.dashboard), more);
const byPerson = (change) => (reply) => {
  change(reply);
  reply.updatedOriginType = 'TOKEN_ORIGIN_TYPE_USER';
};

const BLANKS = [
  ...[false, {}, [], '', null, { on: false }].map((value) => [
    `adds ${JSON.stringify(value)}`,
    onWidget({ newField: value }),
  ]),
  ['adds an empty description', onWidget({ description: '' })],
  ['adds a width of 0', onWidget({ appearance: { width: 0 } })],
  ['drops each false', ({ dashboard }) => dropFalse(dashboard)],
];
const DEFAULTS = [
  ['adds a field with a value', onWidget({ newField: { mode: 'auto' } })],
  [
    'fills in a setting',
    ({ dashboard }) => (firstWidget(dashboard).definition.gauge.legend = { isVisible: true }),
  ],
];

async function deployed({ isThroughCli = true } = {}) {
  const shop = await team();
  const repo = project(shop, { ...CONFIG, 'a.yaml': gauge('sum(up)'), 'b.yaml': plan('B') });
  if (!isThroughCli) repo.stayInProcess();
  await repo.deploy();
  return { shop, repo };
}

const onlyA = (change) => (reply) => reply.dashboard.name === 'A' && change(reply);

describe.each([...BLANKS.map(([name, change]) => [name, byPerson(change)]), ...DEFAULTS])(
  'a server that %s',
  (name, change) => {
    // One server of each kind is enough to try the CLI.
    const isThroughCli = name === BLANKS[0][0] || name === DEFAULTS[0][0];

    it('causes no drift and no conflict', async () => {
      const { shop, repo } = await deployed({ isThroughCli });
      shop.hooks.readBack = onlyA(change);
      expect(actionsOf(await repo.deploy('a.yaml'))).toEqual(['unchanged']);
      repo.write('a.yaml', gauge('max(up)'));
      expect(await repo.deploy('a.yaml')).toMatchObject([
        { action: 'replace', changes: [{ property: 'query' }] },
      ]);
    });

    it('causes no conflict under a mark of the first format', async () => {
      const shop = await team();
      await shop.deployedWithOldMark(gauge('sum(up)'), { owner: 'shop', source: 'a.yaml' });
      shop.hooks.readBack = change;
      const repo = project(shop, { ...CONFIG, 'a.yaml': gauge('max(up)') });
      if (!isThroughCli) repo.stayInProcess();
      expect(actionsOf(await repo.deploy())).toEqual(['replace']);
    });

    it('hides no edit', async () => {
      const { shop, repo } = await deployed({ isThroughCli });
      await shop.edit('A', (dashboard) => (firstWidget(dashboard).title = 'Mine'));
      shop.hooks.readBack = change;
      expect(await repo.deploy('a.yaml')).toMatchObject([{ error: { code: 'edited' } }]);
    });
  },
);

it('such a server stops neither a prune nor a change of widgets', async () => {
  const { shop, repo } = await deployed();
  shop.hooks.readBack = (reply) => {
    dropFalse(reply.dashboard);
    reply.dashboard.newField = 1;
  };
  repo.write('a.yaml', plan('A'));
  repo.remove('b.yaml');
  expect(actionsOf(await repo.prune())).toEqual(['replace', 'delete']);
});

it.each([
  ['a person', { updatedOriginType: 'TOKEN_ORIGIN_TYPE_USER' }, 'conflict'],
  ['another key', { updaterAuthorId: 'other', updaterName: 'Other key' }, 'conflict'],
  [
    'our key, though another created it',
    { authorId: 'other', authorName: 'Other key' },
    'unchanged',
  ],
  ['the key that created it', { authorName: 'CI', updaterName: 'CI' }, 'unchanged'],
])('a new field with a value, last written by %s', async (_, writer, action) => {
  const { shop, repo } = await deployed();
  shop.hooks.readBack = (reply) =>
    Object.assign(reply, writer, { dashboard: { ...reply.dashboard, newField: 1 } });
  expect(actionsOf(await repo.deploy('a.yaml'))).toEqual([action]);
});

it.each([
  [
    'an empty list in place of All',
    ({ variablesV2 }) => (variablesV2[0].value = { multiString: { list: { values: [] } } }),
  ],
  ['a description', (dashboard) => (firstWidget(dashboard).description = 'Read me')],
  ['a refresh', (dashboard) => (dashboard.oneMinute = {})],
  ['a filter', ({ filters }) => filters.push({ enabled: true })],
  [
    'a switch turned off',
    ({ variablesV2 }) => (variablesV2[0].source.static.allOption.includeAll = false),
  ],
])('%s is an edit, even with our key', async (_, change) => {
  const { shop, repo } = await deployed();
  shop.hooks.readBack = ({ dashboard }) => change(dashboard);
  expect(await repo.deploy('a.yaml')).toMatchObject([{ error: { code: 'edited' } }]);
});

it('a false that the plan gains is a change', async () => {
  const { repo } = await deployed();
  const raw = { definition: { gauge: { legend: { isVisible: false } } } };
  repo.write('a.yaml', gauge('sum(up)', { raw }));
  expect(await repo.deploy('a.yaml')).toMatchObject([
    { action: 'replace', changes: [{ property: expect.stringContaining('legend') }] },
  ]);
});

it.each([
  ['a person', 'TOKEN_ORIGIN_TYPE_API', 'TOKEN_ORIGIN_TYPE_USER', 'conflict'],
  ['a key', 'TOKEN_ORIGIN_TYPE_API', 'TOKEN_ORIGIN_TYPE_API', 'replace'],
  ['the person who created it', 'TOKEN_ORIGIN_TYPE_USER', 'TOKEN_ORIGIN_TYPE_USER', 'replace'],
])(
  'a dashboard without a mark, last written by %s',
  async (_, createdOriginType, updatedOriginType, action) => {
    const { shop, repo } = await deployed();
    await shop.edit('B', (dashboard) => (dashboard.description = 'Mine'));
    shop.hooks.readBack = (reply) => Object.assign(reply, { createdOriginType, updatedOriginType });
    expect(actionsOf(await repo.deploy('b.yaml'))).toEqual([action]);
  },
);

describe('a folder that the list lacks', () => {
  async function inFolder(isListed) {
    const shop = await team();
    const repo = project(shop, { ...CONFIG, 'a.yaml': plan('A', { folder: 'Pay' }) });
    await repo.deploy();
    shop.hooks.intercept = async ({ method, path }, _, forward) => {
      if (method !== 'GET' || path !== FOLDERS) return undefined;
      return { body: { folder: JSON.parse((await forward()).body).folder.filter(isListed) } };
    };
    return { shop, repo };
  }

  it('is no move', async () => {
    const { shop, repo } = await inFolder(() => false);
    expect(await repo.deploy()).toMatchObject([{ action: 'unchanged', folder: 'Pay' }]);
    repo.write('a.yaml', plan('A', { folder: 'Pay' }, 'New'));
    expect(await repo.deploy()).toMatchObject([
      { action: 'replace', changes: [{ property: 'text' }] },
    ]);
    expect(shop.server.to(FOLDERS).filter(({ method }) => method === 'POST')).toHaveLength(1);
  });

  it('does not keep the plan from moving it', async () => {
    const { repo } = await inFolder(() => false);
    repo.write('a.yaml', plan('A', { folder: 'Cards' }));
    expect(await repo.deploy()).toMatchObject([{ action: 'replace', folder: 'Cards' }]);
  });

  it('is a move when the dashboard has left one that is listed', async () => {
    const { shop, repo } = await inFolder(({ name }) => name === 'Pay');
    await shop.edit('A', moveTo('Hidden'));
    expect((await repo.deploy())[0].error.message).toMatch(/moved to the folder with the id /);
  });
});
