import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { planOf } from '../support/dashboards.js';
import { note, setUp } from '../support/fleet.js';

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
