import { describe, expect, it } from 'vitest';
import { build, ID, jsonOf } from '../support/dashboards.js';
import { note, setUp } from '../support/fleet.js';
import { DASHBOARDS } from '../support/servers.js';

describe('a conflict', () => {
  it("leaves a person's edit alone, says who and when, and yields to --force, which restore undoes", async () => {
    const { server, cx, deploy, edit, actions } = await setUp({ 'a.yaml': note('ours') });
    await deploy();
    await edit(ID, '"ours"', '"theirs"');
    const { code, stdout, stderr } = await cx('dashboards deploy . --yes');
    expect(code).toBe(1);
    expect(stdout).toMatch(/changed by Sandbox key at \d{4}/);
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
    expect(await actions()).toEqual(['replace']);
    expect(await actions()).toEqual(['unchanged']);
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
    expect(await actions('. --prune')).toEqual(['replace']);
    expect(await names()).toEqual(['Renamed']);
  });
});
