import { once } from 'node:events';
import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { changesBetween } from '../../src/dashboard/changes.js';
import { markOf, withMark, withoutMark } from '../../src/dashboard/mark.js';
import { withServerDefaults } from '../../src/dashboard/server-defaults.js';
import { EXAMPLE, workspace } from '../support/cx.js';
import { build, ID, jsonOf, planOf } from '../support/dashboards.js';
import { DASHBOARDS, FOLDERS, tenant } from '../support/servers.js';

const note = (text, rest = {}) => planOf({ text }, rest);

async function setUp(files, intercept?) {
  const server = await tenant(intercept);
  const space = workspace({ 'cx.yaml': 'owner: shop\n', ...files }, server.url);
  const deploy = (rest = '.') => space.cx(`dashboards deploy ${rest} --yes --no-verify -o json`);
  async function edit(id, from, to, envelope = {}) {
    const dashboard = JSON.parse(
      JSON.stringify((await server.stored(id)).dashboard).replace(from, to),
    );
    await server.api('PUT', DASHBOARDS, { requestId: 'r', dashboard, ...envelope });
  }
  const names = async () =>
    (await server.api('GET', `${DASHBOARDS}/catalog/list`)).body.items
      .map(({ name }) => name)
      .sort();
  return {
    server,
    ...space,
    deploy,
    edit,
    names,
    actions: async (rest?) => (await deploy(rest)).json.map(({ action }) => action),
  };
}

describe('changes', () => {
  const summaries = (before, after) =>
    changesBetween(withServerDefaults(build(before)), build(after)).map(({ summary }) => summary);
  const gauge = (title, rest = {}) => ({ title, type: 'gauge', promql: 'sum(up)', ...rest });
  const two = (first, second) => ({
    ...planOf([]),
    sections: [
      { name: 'One', widgets: first },
      { name: 'Two', widgets: second },
    ],
  });

  it.each([
    [EXAMPLE, EXAMPLE, []],
    [
      planOf(gauge('A')),
      planOf(gauge('A', { promql: 'max(up)', unit: 'seconds' }), { time: '1h' }),
      ['Dashboard: time range changed', 'A: query changed', 'A: unit changed'],
    ],
    [
      planOf([gauge('A'), gauge('B'), gauge('C')]),
      planOf([gauge('B'), gauge('C'), gauge('A')]),
      ['A: moved'],
    ],
    [
      two([gauge('A'), gauge('B')], [gauge('C')]),
      two([gauge('N'), gauge('B')], [gauge('A')]),
      ['N: added', 'A: moved', 'C: removed'],
    ],
    [
      planOf(gauge('A')),
      planOf(gauge('A', { raw: { definition: { gauge: { showMinMax: false, min: null } } } })),
      ['A: showMinMax changed', 'A: min changed'],
    ],
    [
      two([gauge('Up')], [gauge('Up')]),
      { ...two([gauge('Up')], [gauge('Up', { unit: 'seconds' })]), refresh: '2m' },
      ['Dashboard: refresh changed', 'Up (Two): unit changed'],
    ],
    [
      planOf([], { variables: { v: { values: ['a'], multi: true } } }),
      planOf([], {
        variables: {
          v: {
            values: ['a'],
            multi: true,
            default: [],
            raw: { value: { multiString: { list: { values: [] } } } },
          },
        },
      }),
      ['Variable v: multiString list changed', 'Variable v: multiString all changed'],
    ],
  ])('speak of widgets (%#)', (before, after, expected) => {
    expect(summaries(before, after)).toEqual(expected);
  });

  it('show a query that came or went by its text', () => {
    const chart = (...queries) =>
      build(planOf({ title: 'L', queries: queries.map((promql) => ({ promql })) }));
    expect(changesBetween(chart('sum(up)', 'max(up)'), chart('sum(up)'))).toMatchObject([
      { summary: 'L: query changed', before: 'max(up)' },
    ]);
  });

  it('are shown with the changed words marked, and never the mark', async () => {
    const { cx, deploy, write } = await setUp({
      'a.yaml': planOf(gauge('Latency <b>'), { description: 'Mine' }),
    });
    await deploy();
    expect(await cx('dashboards diff .')).toMatchObject({
      code: 0,
      stdout: 'No changes in 1 dashboard.\n',
    });
    write(
      'a.yaml',
      planOf(gauge('Latency <b>', { promql: 'max(up)' }), {
        description: 'Ours',
        folder: 'New/Place',
      }),
    );
    const [text, markdown] = [
      await cx('dashboards diff .'),
      await cx('dashboards diff . -o markdown'),
    ];
    expect(text.stdout).toMatch(
      /\+ Folder New: added\n.*Folder New\/Place: added[^]*\[-Mine-\]\{\+Ours\+\}\n {2}~ Latency <b>: query changed\n +\[-sum-\]\{\+max\+\}\(up\)/,
    );
    expect(markdown.stdout).toContain(
      '- Latency &#60;b&#62;: query changed\n  <pre><del>sum</del><ins>max</ins>(up)</pre>',
    );
    expect([text.code, text.stdout.includes('cx-dashboards')]).toEqual([1, false]);
  });
});

it('the mark has a frozen form, survives the server, and does not pass to a copy', () => {
  const dashboard = jsonOf([{}], { description: 'Two\nlines' });
  const marked = withMark(dashboard, { owner: 'a team', source: 'x]/é+.yaml' });
  expect(marked.description).toMatchInlineSnapshot(`
    "Two
    lines
    [cx-dashboards owner=a%20team source=x%5D/é%2B.yaml digest=49d66435f2a57602]"
  `);
  expect(withMark(withServerDefaults(marked), markOf(marked)).description).toBe(marked.description);
  expect([
    markOf(marked).source,
    withoutMark(marked),
    markOf({ ...marked, id: 'c'.repeat(21) }),
  ]).toEqual(['x]/é+.yaml', dashboard, undefined]);
});

describe('a conflict', () => {
  it("leaves a person's edit alone, says who and when, and yields to --force, which restore undoes", async () => {
    const { server, cx, deploy, edit, actions } = await setUp({ 'a.yaml': note('ours') });
    await deploy();
    await edit(ID, '"ours"', '"theirs"');
    const { code, stdout, stderr } = await cx('dashboards deploy . --yes');
    expect([code, stdout]).toEqual([1, expect.stringMatching(/changed by Sandbox key at \d{4}/)]);
    expect(stderr).toContain('[-theirs-]{+ours+}');
    expect(await actions('. --force')).toEqual(['replace']);
    expect((await cx(`dashboards restore ${ID} -o json`)).json).toMatchObject([
      { action: 'replace' },
    ]);
    expect(JSON.stringify(await server.stored(ID))).toContain('"theirs"');
  });

  it('is none once the plan has the same edit', async () => {
    const { deploy, edit, actions, write } = await setUp({ 'a.yaml': note('ours') });
    await deploy();
    await edit(ID, '"ours"', '"theirs"');
    write('a.yaml', note('theirs'));
    expect([await actions(), await actions()]).toEqual([['replace'], ['unchanged']]);
  });

  it.each([
    ['types after the mark', /(?<=digest=\w+\])/, ' Ask the shop team', 'edited'],
    ['moves it', /"folderId":\{[^}]*\}/, '"folderPath":{"segments":["Elsewhere"]}', 'moved'],
  ])('comes when a person %s', async (_, from, to, code) => {
    const { deploy, edit } = await setUp({ 'a.yaml': note('ours', { folder: 'Here' }) });
    await deploy();
    await edit(ID, from, to);
    expect((await deploy()).json).toMatchObject([{ action: 'conflict', error: { code } }]);
  });

  it('ends with a pull into the same file, which can then be edited', async () => {
    const { cx, deploy, edit, actions, read, write } = await setUp({ 'd/a.yaml': note('ours') });
    await deploy();
    await edit(ID, '"ours"', '"theirs"');
    expect((await cx(`dashboards pull ${ID} --out d --force -o json`)).json).toMatchObject([
      { file: 'd/a.yaml' },
    ]);
    write('d/a.yaml', read('d/a.yaml').replace('theirs', 'both'));
    expect(await actions()).toEqual(['replace']);
  });

  it('protects an edit made between a pull and the first deploy', async () => {
    const { server, cx, edit, deploy } = await setUp({});
    await server.api('POST', DASHBOARDS, { requestId: 'r', dashboard: build(note('first')) });
    await cx('dashboards pull --all --out d/');
    await edit(ID, '"first"', '"second"');
    expect((await deploy()).json[0].error.message).toMatch(/after it was pulled/);
  });

  it('comes from a lock or another owner', async () => {
    const { deploy, edit, write } = await setUp({ 'a.yaml': note('one') });
    await deploy();
    expect((await deploy('. --owner search')).json).toMatchObject([
      { action: 'conflict', error: { code: 'other-owner' } },
    ]);
    await edit(ID, '', '', { isLocked: true });
    write('a.yaml', note('two'));
    expect((await deploy()).json).toMatchObject([
      { action: 'conflict', error: { code: 'locked' } },
    ]);
  });

  it('is seen in the read just before the write', async () => {
    let [gets, space] = [-Infinity, null];
    space = await setUp(
      { 'a.yaml': note('one') },
      async ({ path }) =>
        void (path.endsWith(ID) && ++gets === 2 && (await space.edit(ID, '"one"', '"late"'))),
    );
    await space.deploy();
    space.write('a.yaml', note('two'));
    gets = 0;
    expect(await space.actions()).toEqual(['conflict']);
  });

  it('offers to adopt a namesake, and keeps finding it afterwards', async () => {
    const { server, deploy, actions, names, write } = await setUp({ 'a.yaml': note('one') });
    const theirs = 't'.repeat(21);
    await server.api('POST', DASHBOARDS, {
      requestId: 'r',
      dashboard: jsonOf([{}], { id: theirs }),
    });
    expect((await deploy()).json).toMatchObject([
      { action: 'conflict', error: { help: expect.stringContaining(`id: ${theirs}`) } },
    ]);
    expect((await deploy('. --adopt')).json).toMatchObject([{ action: 'replace', id: theirs }]);
    write('a.yaml', note('one', { name: 'Renamed' }));
    expect([await actions('. --prune'), await names()]).toEqual([['replace'], ['Renamed']]);
  });
});

describe('--prune', () => {
  const fleet = (services) =>
    note('x', {
      name: '$(service) $(env)',
      params: { env: 'prod' },
      instance: '$(env)',
      each: { service: services },
    });

  it('deletes only what these paths made for this owner and these settings', async () => {
    const other = (letter) => note('x', { id: letter.repeat(21), name: letter });
    const { cx, deploy, actions, names, write, dir } = await setUp({
      'd/fleet.yaml': fleet(['cart', 'mail']),
      'd/m.yaml': other('m'),
      'd/o.yaml': other('o'),
      'd2/e.yaml': other('e'),
    });
    await deploy('d/fleet.yaml d/m.yaml d2');
    await deploy('d/o.yaml --owner search');
    await deploy('d/fleet.yaml --set env=staging');
    write('d/fleet.yaml', fleet(['cart']));
    renameSync(join(dir, 'd/m.yaml'), join(dir, 'd/moved.yaml'));
    for (const file of ['d/o.yaml', 'd2/e.yaml']) rmSync(join(dir, file));

    write('d/broken.yaml', 'sections: [');
    expect(await actions('d --prune')).not.toContain('delete');
    rmSync(join(dir, 'd/broken.yaml'));
    expect((await cx('dashboards deploy d --prune')).stderr).toMatch(
      /delete "mail prod"[^]*delete 1 dashboard\?/,
    );
    const { json } = await deploy('d --prune');
    expect(await names()).toEqual(['cart prod', 'cart staging', 'e', 'm', 'mail staging', 'o']);
    await cx(`dashboards restore ${json.at(-1).id}`);
    expect(await names()).toContain('mail prod');
  });

  it('spares a dashboard whose successor failed, and those of another folder of the same name', async () => {
    const plan = (name, promql = 'sum(up)') => ({
      ...planOf({ type: 'gauge', promql }),
      id: undefined,
      name,
    });
    const { actions, deploy, write, dir } = await setUp({
      'one/d/cx.yaml': '',
      'one/d/a.yaml': plan('A'),
    });
    await deploy('one/d');
    write('two/d/cx.yaml', '');
    write('two/d/b.yaml', plan('B'));
    expect(await actions('two/d --prune')).toEqual(['create']);
    rmSync(join(dir, 'one/d/a.yaml'));
    write('one/d/renamed.yaml', plan('A2', 'sum(up'));
    expect(await actions('one/d --prune')).toEqual(['failed']);
  });

  it('spares and reports a dashboard whose file is there but no longer looks like a plan', async () => {
    const { deploy, actions, write } = await setUp({
      'a.yaml': note('a'),
      'b.yaml': note('b', { id: 'b'.repeat(21), name: 'B' }),
    });
    await deploy();
    write('b.yaml', '');
    expect(await actions('. --prune')).toEqual(['unchanged', 'failed']);
  });
});

describe('a cut-off run', () => {
  it.each([
    ['after', true],
    ['before', false],
  ])('settles a write whose reply is lost %s the server acts', async (_, isDone) => {
    const cut = new Set();
    const { actions, names, server } = await setUp(
      { 'a.yaml': note('x', { folder: 'F' }) },
      async ({ method, path }, response, forward) => {
        if (method === 'GET' || cut.has(path)) return undefined;
        cut.add(path);
        if (isDone) await forward();
        return (response.destroy(), 'handled');
      },
    );
    expect([
      await actions(),
      await names(),
      (await server.api('GET', FOLDERS)).body.folder.length,
    ]).toEqual([['create'], ['Shop - Test'], 1]);
    expect(server.writes()).toHaveLength(isDone ? 2 : 4);
  });

  it('is finished by running it again, wherever it was killed', { timeout: 240_000 }, async () => {
    const other = (letter, text) => note(text, { id: letter.repeat(21), name: letter });
    const marked = (letter) =>
      withMark(build(other(letter, 'old')), { owner: 'shop', source: `${letter}.yaml` });
    const states = new Set();
    for (let fatal = 1, wasKilled = true; wasKilled; fatal++) {
      let [count, child] = [0, null];
      const space = await setUp(
        { 'a.yaml': note('new', { folder: 'A/B' }), 'r.yaml': other('r', 'new') },
        async (_, __, forward) => {
          const reply = await forward();
          if (++count === fatal) child.kill('SIGKILL');
          return reply;
        },
      );
      for (const letter of ['r', 'd'])
        await space.server.api('POST', DASHBOARDS, { requestId: 'r', dashboard: marked(letter) });
      child = space.start('dashboards deploy . --yes --no-verify --prune');
      wasKilled = (await once(child, 'exit'))[1] === 'SIGKILL';
      expect((await space.deploy('. --prune')).code).toBe(0);
      const { items } = (await space.server.api('GET', `${DASHBOARDS}/catalog/list`)).body;
      const folders = (await space.server.api('GET', FOLDERS)).body.folder.map(({ name }) => name);
      states.add(
        JSON.stringify([
          folders,
          items.map(({ id, description, folder }) => [id, description, folder?.name]).sort(),
        ]),
      );
      if (!wasKilled)
        expect([fatal > 10, await space.names()]).toEqual([true, ['Shop - Test', 'r']]);
    }
    expect(states.size).toBe(1);
  });
});
