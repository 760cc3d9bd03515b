import { execFile } from 'node:child_process';
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { EXAMPLE, ROOT, workspace } from '../support/cx.js';
import { build } from '../support/dashboards.js';
import { blocksIn, shellIn } from '../support/examples.js';
import { tenant } from '../support/servers.js';

const exec = promisify(execFile);
// npm needs the user's own settings to find its registry and cache.
const inShell = (cwd, script, env = {}) =>
  exec('bash', ['-ec', script], {
    cwd,
    env: { ...process.env, npm_config_prefer_offline: 'true', ...env },
  });

/** The working tree as a repository of its own, so that building it leaves this one's dist alone. */
async function repository() {
  const { dir } = workspace();
  const isLeftOut = (path) => /^(node_modules|dist|demo|\.git|oclif\.manifest\.json)$/.test(path);
  for (const name of readdirSync(ROOT))
    if (!isLeftOut(name)) cpSync(join(ROOT, name), join(dir, name), { recursive: true });
  await inShell(
    dir,
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm test',
  );
  return dir;
}

const SOURCES = {
  'a git URL': async () => `git+file://${await repository()}`,
  async 'a tarball'() {
    const dir = await repository();
    await inShell(dir, `ln -s "${ROOT}/node_modules" node_modules && npm pack`);
    return join(
      dir,
      readdirSync(dir).find((name) => name.endsWith('.tgz')),
    );
  },
};

it.each(Object.keys(SOURCES))(
  'installed from %s, it runs the main job and its library has types',
  { timeout: 600_000 },
  async (source) => {
    const files = {
      'package.json': { type: 'module' },
      'dashboards/a.yaml': EXAMPLE,
      'use.ts': blocksIn('docs/agents.md', 'ts')[0],
    };
    const { dir, env } = workspace(files, (await tenant()).url);
    await inShell(dir, blocksIn('docs/ci.md', 'sh')[0], { CX_PACKAGE: await SOURCES[source]() });

    const run = async (program, command) =>
      (await exec(join(dir, 'node_modules/.bin', program), command.split(' '), { cwd: dir, env }))
        .stdout;
    await run('cx', 'dashboards scaffold checkout --yes');
    expect(
      JSON.parse(await run('cxdash', 'dashboards deploy checkout.yaml --yes -o json')),
    ).toMatchObject([{ action: 'create' }]);
    expect(await run('cx', 'dashboards preview checkout.yaml --out a.html')).toMatch(
      /with (\d+) of \1 widgets drawn/,
    );

    const types = `--strict --module nodenext --target es2023 --types node --typeRoots "${ROOT}/node_modules/@types"`;
    expect(
      (await inShell(dir, `"${ROOT}/node_modules/.bin/tsc" use.ts ${types} && node use.js`)).stdout,
    ).toMatch(/^\d+ findings/);
  },
);

describe('a global install', { timeout: 600_000 }, () => {
  it("works from a fresh clone, by the README's line", async () => {
    const prefix = workspace().dir;
    const line = /^npm install --global.*/m.exec(blocksIn('README.md', 'sh').join('\n'))[0];
    await inShell(await repository(), line, { npm_config_prefix: prefix });
    expect((await inShell(prefix, 'bin/cxdash --version')).stdout).toMatch(/^cx-dashboards\//);
  });

  it('from a git URL names the flag that it needs, where npm would leave a dead link', async () => {
    const { dir } = workspace();
    await expect(
      inShell(
        dir,
        `npm install --loglevel error --global --prefix . git+file://${await repository()}`,
      ),
    ).rejects.toThrow(/add --install-links/);
  });
});

it.each([
  'dashboards check a.yaml a.json',
  'dashboards build a.yaml',
  'dashboards outline a.yaml',
  'dashboards pull --from-file a.json',
  'dataprime check count',
  'schema',
])('%s loads no network client, prompt or engine', async (command) => {
  const { cx, dir, read } = workspace({
    'a.yaml': EXAMPLE,
    'a.json': { ...build(EXAMPLE), id: undefined },
  });
  // The flag makes V8 compile the source, as another version of Node does.
  const env = { NODE_V8_COVERAGE: 'ran', NODE_OPTIONS: '--max-old-space-size=512' };
  expect((await cx(command, { env })).code).toBe(0);
  const [record] = readdirSync(join(dir, 'ran'));
  // The bundler sets each source file up in a function of that name.
  const sources = JSON.parse(read(`ran/${record}`)).result.flatMap(({ url, functions }) => [
    url,
    ...functions.filter(({ ranges }) => ranges[0].count > 0).map((each) => each.functionName),
  ]);
  expect(sources).toContain('src/cli/command.ts');
  const heavy = /node_modules\/@?(undici|inquirer)|\/engine\/|src\/sandbox/;
  expect(sources.filter((name) => heavy.test(name))).toEqual([]);
});

describe('completion', () => {
  const LINES = {
    'cx dash': ['dashboards'],
    'cx dashboards folders ': ['create', 'delete', 'list'],
    'cx -p prod dashboards deploy plans/ --no-v': ['--no-verify'],
    'cxdash dashboards check -o s': ['sarif'],
    'cx completion z': ['zsh'],
  };

  it('in bash offers commands, flags and their values, and leaves files to the shell', async () => {
    const run = shellIn(workspace());
    const lines = { ...LINES, 'cx dashboards check ': [] };
    const calls = Object.keys(lines).map((line) => {
      const words = line.split(' ');
      return `COMP_WORDS=(${words.map((word) => `'${word}'`).join(' ')}); COMP_CWORD=${words.length - 1}; _cx; echo "\${COMPREPLY[*]}"`;
    });
    const output = await run(['set +e; eval "$(cx completion bash)"', ...calls].join('\n'));
    expect(output.split('\n').slice(0, -1)).toEqual(
      Object.values(lines).map((words) => words.join(' ')),
    );
  });
});
