import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { stringify } from 'yaml';
import { workspace } from '../support/cx.js';
import { project } from '../support/projects.js';
import { tenant } from '../support/servers.js';

const gauge = (promql) => ({ title: 'Up', type: 'gauge', promql });
const recipe = (promql) => ({ widgets: [gauge(promql)] });
const plan = (name, section, rest = {}) => ({ version: 1, name, sections: [section], ...rest });
const fleet = (...items) =>
  plan('$(service) - Health', recipe('sum(up) + $(n)'), {
    each: items.map(([service, n]) => ({ service, n })),
    instance: ['service'],
  });

const FILES = {
  'd/a.yaml': plan('A - Health', recipe('sum(up)')),
  'd/b.yaml': plan('B - Health', { use: '../recipes/outer.yaml' }),
  'recipes/outer.yaml': { sections: [{ use: './inner.yaml' }] },
  'recipes/inner.yaml': recipe('count(up)'),
};
const NOTHING = 'No dashboard is new or changed since HEAD.\n';

async function repository(files = {}) {
  const server = await tenant();
  const space = project({ server }, { ...FILES, ...files }, '');
  const diff = async (flags = '') =>
    (await space.cx(`dashboards diff d --changed HEAD -o json${flags}`)).json;
  const changed = async (flags?) => (await diff(flags)).map(({ name }) => name);
  return { ...space, server, changed };
}

describe('--changed counts', { timeout: 60_000 }, () => {
  it.each([
    ['an edit', { 'd/a.yaml': plan('A - Health', recipe('max(up)')) }, ['A - Health']],
    ['an untracked file', { 'd/c.yaml': plan('C - Health', recipe('sum(up)')) }, ['C - Health']],
    ["a recipe's recipe", { 'recipes/inner.yaml': recipe('min(up)') }, ['B - Health']],
    ['a new owner', { 'cx.yaml': { owner: 'shop' } }, ['A - Health', 'B - Health']],
    [
      'rules for one file',
      { 'cx.yaml': { overrides: [{ files: 'd/b.yaml', ignore: ['plan/derived-id'] }] } },
      ['B - Health'],
    ],
    [
      'no comment',
      {
        'd/a.yaml': `# Ours\n${stringify(FILES['d/a.yaml'])}`,
        'recipes/inner.yaml': `# Ours\n${stringify(FILES['recipes/inner.yaml'])}`,
        'cx.yaml': '# Ours',
      },
      [],
    ],
  ])('%s', async (_, edits, names) => {
    const { write, changed } = await repository();
    for (const [name, content] of Object.entries(edits)) write(name, content);
    expect(await changed()).toEqual(names);
  });

  it('a cx.yaml that is gone', async () => {
    const { dir, changed } = await repository({ 'cx.yaml': { ignore: ['plan/derived-id'] } });
    rmSync(join(dir, 'cx.yaml'));
    expect(await changed()).toEqual(['A - Health', 'B - Health']);
  });

  it('one dashboard of an each alone', async () => {
    const { write, changed } = await repository({ 'd/f.yaml': fleet(['cart', 1], ['pay', 2]) });
    write('d/f.yaml', fleet(['pay', 3], ['cart', 1]));
    expect(await changed()).toEqual(['pay - Health']);
  });

  it('a recipe that a parameter names', async () => {
    const { write, changed } = await repository({
      'd/p.yaml': plan('P - Health', { use: '../recipes/$(kind).yaml' }, { params: { kind: {} } }),
      'recipes/own.yaml': recipe('sum(up)'),
    });
    expect(await changed(' --set kind=own')).toEqual([]);
    write('recipes/own.yaml', recipe('max(up)'));
    expect(await changed(' --set kind=own')).toEqual(['P - Health']);
  });

  it('a link that leads to another recipe now', async () => {
    const { dir, commit, changed } = await repository({
      'recipes/one.yaml': recipe('sum(up)'),
      'recipes/two.yaml': recipe('max(up)'),
    });
    const link = (target) => {
      rmSync(join(dir, 'recipes/inner.yaml'));
      symlinkSync(target, join(dir, 'recipes/inner.yaml'));
    };
    link('one.yaml');
    commit();
    expect(await changed()).toEqual([]);
    link('two.yaml');
    expect(await changed()).toEqual(['B - Health']);
  });

  it('a plan whose recipe is gone', async () => {
    const { dir, cx } = await repository();
    rmSync(join(dir, 'recipes/inner.yaml'));
    const { code, stdout } = await cx('dashboards check d --changed HEAD');
    expect(code).toBe(1);
    expect(stdout).toContain('Cannot read recipes/inner.yaml');
  });

  it('a file that cannot be read now', async () => {
    const { write, cx } = await repository();
    write('d/a.yaml', 'version: 1\nsections: [');
    const { code, json } = await cx('dashboards verify d --changed HEAD -o json');
    expect(code).toBe(1);
    expect(json.findings[0].file).toBe('d/a.yaml');
  });
});

describe('--changed', { timeout: 60_000 }, () => {
  it('makes the requests of the changed dashboard, and leaves the index alone', async () => {
    const { dir, write, commit, cx, server } = await repository();
    write('recipes/inner.yaml', recipe('min(up)'));
    commit();
    write('d/a.yaml', FILES['d/a.yaml']);
    const index = readFileSync(join(dir, '.git/index'));
    const { json } = await cx('dashboards verify d --changed HEAD^ -o json');
    const requests = server.requests.splice(0);
    expect(json.queries).toHaveLength(1);
    await cx('dashboards verify d/b.yaml');
    expect(requests).toHaveLength(server.requests.length);
    expect(readFileSync(join(dir, '.git/index'))).toEqual(index);
  });

  it.each(['check --online', 'check --fix', 'verify --var env=prod', 'diff -o markdown'])(
    'with no change, %s needs no key',
    async (command) => {
      const { cx, server, git } = await repository();
      const env = { CX_API_KEY: '' };
      const { code, stdout } = await cx(`dashboards ${command} d --changed HEAD`, { env });
      expect(stdout).toBe(NOTHING);
      expect(code).toBe(0);
      expect(server.requests).toEqual([]);
      expect(String(git('status', '--short'))).toBe('');
    },
  );

  it.each([
    ['json', '[]\n'],
    ['github', ''],
  ])('with no change, -o %s says so on stderr', async (format, printed) => {
    const { cx } = await repository();
    const { stdout, stderr } = await cx(`dashboards check d --changed HEAD -o ${format}`);
    expect(stdout).toBe(printed);
    expect(stderr).toBe(NOTHING);
  });

  it('fixes only the changed files', async () => {
    const { cx, write, read } = await repository();
    write('recipes/inner.yaml', recipe('min(up)'));
    await cx('dashboards check d --changed HEAD --fix');
    expect(read('d/b.yaml')).toContain('id:');
    expect(read('d/a.yaml')).not.toContain('id:');
  });

  it('takes a test file when it, its rows or its dashboard changed', async () => {
    const tests = (rest = {}) => [
      { name: 'One', series: { 'up{job="a"}': '1x60' }, expect: { Up: { value: 1 } }, ...rest },
    ];
    const { cx, write, commit } = await repository({
      'd/a.test.yaml': { dashboard: 'a.yaml', tests: tests({ logs: 'rows.jsonl' }) },
      'd/b.test.yaml': { dashboard: 'b.yaml', tests: tests() },
      'd/r.test.yaml': { recipe: '../recipes/inner.yaml', tests: tests() },
      'd/rows.jsonl': '{"a":1}\n',
    });
    async function runAfter(name, content) {
      commit();
      write(name, content);
      const { json } = await cx('dashboards test d --changed HEAD -o json');
      expect(json.findings).toEqual([]);
      return json.tests.map(({ file }) => file);
    }
    expect(await runAfter('d/rows.jsonl', '{"a":2}\n')).toEqual(['d/a.test.yaml']);
    expect(await runAfter('recipes/inner.yaml', recipe('min(up)'))).toEqual([
      'd/b.test.yaml',
      'd/r.test.yaml',
    ]);
    expect(await runAfter('recipes/inner.yaml', `#\n${stringify(recipe('min(up)'))}`)).toEqual([]);
    const renamed = { dashboard: 'b.yaml', tests: tests({ name: 'Two' }) };
    expect(await runAfter('d/b.test.yaml', renamed)).toEqual(['d/b.test.yaml']);
  });

  it.each(['origin/base', 'base', 'HEAD~1'])(
    'tells a shallow clone a command that fetches %s',
    async (ref) => {
      const { dir, git, commit, cx } = await repository();
      git('branch', 'base');
      commit();
      git('clone', '--depth=1', `file://${dir}`, 'clone');
      const check = () => cx(`dashboards check clone/d --changed ${ref}`);
      const { code, stderr } = await check();
      expect(code).toBe(2);
      expect(stderr).toContain('shallow clone');
      const [, command] = /git (fetch .*)/.exec(stderr);
      git('-C', 'clone', ...command.replaceAll('"', '').split(' '));
      expect((await check()).stdout).toContain('No dashboard is new or changed');
    },
  );

  it.each([
    ['check d --changed=--output=x', 'is not a git revision'],
    ['check d --changed=', 'is not a git revision'],
    ['check d --changed mian', 'has no revision "mian"'],
    ['check - --changed HEAD', 'stdin'],
    ['check d --changed HEAD --set typo=1', 'No plan has a parameter "typo"'],
    ['diff d --changed HEAD --prune', '--prune cannot be used with --changed'],
  ])('refuses %s', async (command, message) => {
    const { code, stderr } = await (await repository()).cx(`dashboards ${command}`);
    expect(stderr).toContain(message);
    expect(code).toBe(2);
  });

  it('needs a repository', async () => {
    const { code, stderr } = await workspace(FILES).cx('dashboards check d --changed HEAD');
    expect(stderr).toContain('git finds no repository around d');
    expect(code).toBe(2);
  });
});
