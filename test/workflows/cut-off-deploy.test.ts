import { once } from 'node:events';
import { describe, expect, it } from 'vitest';
import { withMark } from '../../src/dashboard/mark.js';
import { build } from '../support/dashboards.js';
import { note, setUp } from '../support/fleet.js';
import { DASHBOARDS, FOLDERS } from '../support/servers.js';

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
    expect(await actions()).toEqual(['create']);
    expect(await names()).toEqual(['Shop - Test']);
    expect((await server.api('GET', FOLDERS)).body.folder).toHaveLength(1);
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
      if (!wasKilled) {
        expect(fatal).toBeGreaterThan(10);
        expect(await space.names()).toEqual(['Shop - Test', 'r']);
      }
    }
    expect(states.size).toBe(1);
  });
});
