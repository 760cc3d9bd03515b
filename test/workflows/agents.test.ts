import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '@toon-format/toon';
import { Ajv } from 'ajv';
import { describe, expect, it } from 'vitest';
import { EXAMPLE, ROOT, workspace } from '../support/cx.js';
import { ID, planOf } from '../support/dashboards.js';
import { shellIn } from '../support/examples.js';
import { grafana, panel } from '../support/grafana.js';
import { tenant } from '../support/servers.js';

const leavesOf = (entries, prefix = '') =>
  entries.flatMap((entry) =>
    entry.subcommands
      ? leavesOf(entry.subcommands, `${prefix}${entry.name} `)
      : { ...entry, name: prefix + entry.name },
  );

describe('cx schema', () => {
  it('gives the shape of what each command really prints', { timeout: 180_000 }, async () => {
    const files = {
      'a.yaml': EXAMPLE,
      'grafana.json': grafana(panel('stat', 'up')),
      'b.yaml': planOf({ type: 'gauge', promql: 'sum(nope[5m]) + $__range' }),
    };
    const { cx } = workspace({ ...files, 'c.yaml': planOf({ text: 'Hi' }) }, (await tenant()).url);
    const { commands, definitions, error, exit_codes } = (await cx('schema')).json;
    const outputs = new Map(leavesOf(commands).map(({ name, output }) => [name, output]));
    const ajv = new Ajv({ allowUnionTypes: true, strictTuples: false });
    const expectShape = (schema, value) =>
      expect(ajv.validate({ ...schema, definitions }, value), JSON.stringify(ajv.errors)).toBe(
        true,
      );

    // The sandbox prints its one line in sandbox.test.ts, and completion prints a script.
    const untried = new Set(
      [...outputs.keys()].filter((name) => !['sandbox', 'completion'].includes(name)),
    );
    async function printed(name, rest = '') {
      const { stdout } = await cx(`${name} ${rest} --yes -o json`.split(/ +/));
      const value = JSON.parse(stdout || 'null');
      expect([name, value]).not.toEqual([name, []]);
      expectShape(outputs.get(name), value);
      untried.delete(name);
      return value;
    }
    const { folderId } = await printed('dashboards folders create', '--name Empty');
    await printed('dashboards deploy', 'a.yaml');
    await printed('dashboards create', 'c.yaml');
    const reads = {
      'archive logs get': '',
      'dashboards build': 'a.yaml',
      'dashboards catalog': '',
      'dashboards check': 'b.yaml',
      'dashboards diff': 'b.yaml',
      'dashboards folders list': '',
      'dashboards get': ID,
      'dashboards import': 'grafana.json gone.json --out imported',
      'dashboards outline': 'a.yaml',
      'dashboards preview': 'b.yaml --out b.html',
      'dashboards pull': `${ID} ${'z'.repeat(21)} --out pulled`,
      'dashboards query-search': '--description requests',
      'dashboards recipes': '',
      'dashboards scaffold': 'checkout',
      'dashboards search': 'checkout',
      'dashboards test': join(ROOT, 'templates/recipe-tests/errors.test.yaml'),
      'dashboards verify': 'b.yaml',
      'dataprime check': 'filtr',
      'dataprime list': '',
      'dataprime query': 'count --source logs',
      'dataprime show': 'groupby',
      discover: 'checkout',
      logs: 'count',
      'metrics get-labels': 'up',
      'metrics query': 'up',
      'metrics query-range': 'up',
      'metrics search': '--description requests',
      schema: '',
      'search-fields': 'message',
      spans: 'count',
    };
    await Promise.all(Object.entries(reads).map(([name, rest]) => printed(name, rest)));
    await printed('dashboards replace', 'c.yaml');
    await printed('dashboards delete', ID);
    await printed('dashboards backups', ID);
    await printed('dashboards restore', ID);
    await printed('dashboards folders delete', folderId);
    for (const verb of ['add', 'set-default', 'list', 'delete'])
      await printed(`profiles ${verb}`, verb === 'list' ? '' : 'mine');

    expect([...untried]).toEqual([]);
    expectShape(error, (await cx('dashboards build missing.yaml -o json')).json);
    expect(exit_codes.map(({ code }) => code)).toEqual([0, 1, 2, 3, 70, 130]);
  });

  it('lists the formats that only some commands have', async () => {
    const check = leavesOf((await workspace().cx('schema')).json.commands).find(
      ({ name }) => name === 'dashboards check',
    );
    expect(check.arguments.find(({ short }) => short === '-o').options).toContain('sarif');
  });
});

it('-o json gives data wherever --out leads', async () => {
  const { cx, read } = workspace({ 'a.yaml': planOf({ text: 'Hi' }) }, (await tenant()).url);
  expect((await cx('dashboards build a.yaml --out a.json -o json')).json).toEqual(
    JSON.parse(read('a.json')),
  );
  const { json } = await cx('dashboards scaffold checkout --yes --out - -o json');
  expect(json.plan).toContain(json.id);
});

it('create says that it reads stdin when nothing comes', async () => {
  const child = workspace().start('dashboards create');
  const [said] = await once(child.stderr, 'data');
  child.kill();
  expect(String(said)).toContain('from stdin');
});

describe("an error's next step", () => {
  it('can be run as it is', async () => {
    const space = workspace({ "it's mine.yaml": planOf({ text: 'Hi' }) }, (await tenant()).url);
    const { error } = (await space.cx(['dashboards', 'deploy', "it's mine.yaml", '-o', 'json']))
      .json;
    const results = JSON.parse(await shellIn(space)(/cx .*/.exec(error.help)[0]));
    expect(error.code).toBe('confirmation-required');
    expect(results).toMatchObject([{ action: 'create' }]);
  });

  it.each([
    ['dashboards build missing.yaml', 'cx dashboards build --help'],
    ['dashboards check --stirct', 'cx dashboards check --help'],
    ['dashboards check --stirct', 'Did you mean --strict?'],
    ['dashboards scaffold checkout', 'cx dashboards scaffold checkout -o json --yes'],
    ['dashboard check', 'cx dashboards'],
    ['dashboards catalog', 'cx profiles add'],
  ])('for "%s" names a command', async (command, next) => {
    expect((await workspace().cx(`${command} -o json`)).json.error.help).toContain(next);
  });

  it('does not repeat a key', async () => {
    const { cx } = workspace({ 'a.yaml': planOf({ text: 'Hi' }) }, (await tenant()).url);
    const { stdout, stderr } = await cx(
      'dashboards deploy a.yaml --api-key secret-0123456789 -o json',
    );
    expect(stdout).toContain('--api-key KEY');
    expect(stdout + stderr).not.toContain('secret');
  });
});

describe('a large result under -o toon', () => {
  const documents = Array.from({ length: 3000 }, (_, id) => ({ id, text: 'x'.repeat(40) }));
  const saved = { 'saved.json': documents };
  const query = ['dataprime', 'query', 'limit 3000', '--input', 'saved.json', '-o', 'toon'];

  it('goes to a private file, whole', async () => {
    const { cx, dir } = workspace(saved);
    const { file, rows } = decode((await cx(query, { env: { TMPDIR: dir } })).stdout);
    expect(file).toMatch(/cx_results_\w+\.json$/);
    expect(rows).toBe(3000);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(JSON.parse(readFileSync(file, 'utf8'))).toEqual(documents);
  });

  it('follows config.toml', async () => {
    const { cx, write, dir } = workspace(saved, (await tenant()).url);
    write('.cx/config.toml', 'max_dataprime_direct_output_size = -1');
    expect(decode((await cx(query)).stdout)).toHaveLength(3000);
    write(
      '.cx/config.toml',
      `max_dataprime_direct_output_size = 50\ntemp_dir = "${join(dir, 'spill')}"`,
    );
    const { file, rows } = decode((await cx(['logs', 'limit 5', '-o', 'agents'])).stdout);
    expect(file.startsWith(join(dir, 'spill'))).toBe(true);
    expect(rows).toBe(5);
  });
});
