import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { generatedPages } from '../../scripts/docs/pages.js';
import { EXAMPLE, ROOT, workspace } from '../support/cx.js';
import { build, findingsOf, planOf } from '../support/dashboards.js';
import { blocksIn, readPage, shellIn } from '../support/examples.js';
import { grafana, panel } from '../support/grafana.js';
import { freePort, tenant } from '../support/servers.js';

const SKILL = 'skills/cx-dashboards/SKILL.md';
const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) =>
    name.endsWith('.md') ? `docs/${name}` : [],
  ),
];

it('the generated pages are up to date; run npm run docs', async () => {
  for (const [path, text] of Object.entries(await generatedPages()))
    expect(readPage(path)).toBe(text);
});

it('the README lists every page', () => {
  expect(PAGES.slice(1).filter((page) => !readPage('README.md').includes(`(${page})`))).toEqual([]);
});

// npm adds the README to what "files" lists.
const PACKAGED = ['README.md', ...JSON.parse(readPage('package.json')).files];

it.each([...PAGES, SKILL])('every link in %s works in the installed package', (page) => {
  for (const [, path, anchor] of readPage(page).matchAll(
    /\]\((?!https?:)([^)#\s]*)(?:#([^)\s]+))?\)/g,
  )) {
    const target = path ? join(page, '..', path) : page;
    expect(existsSync(join(ROOT, target)), target).toBe(true);
    expect(PACKAGED, target).toContain(target.split('/')[0]);
    if (!anchor) continue;
    const anchors = (readPage(target).match(/^#+ .*/gm) ?? []).map((heading) =>
      heading
        .replace(/^#+ |[^\w -]/g, '')
        .toLowerCase()
        .replaceAll(' ', '-'),
    );
    expect(anchors).toContain(anchor);
  }
});

describe('a YAML example', () => {
  // Those of rules.md, structured-queries.md, ci.md and tutorial.md have tests of their own.
  const examples = [...PAGES, SKILL]
    .filter((page) => !/rules|structured|ci\.md|tutorial/.test(page))
    .flatMap((page) => blocksIn(page, 'yaml').map((text) => [page, text]));

  it.each(examples)('in %s has no error (%#)', async (_, text) => {
    const value = parse(text);
    if (value.overrides) {
      expect(
        (await workspace({ 'cx.yaml': text, 'a.yaml': EXAMPLE }).cx('dashboards check a.yaml'))
          .code,
      ).toBe(0);
    } else {
      const plan = Array.isArray(value) ? planOf(value) : planOf({ text: 'Hello' }, value);
      expect(findingsOf(plan).filter(({ severity }) => severity === 'SEVERITY_ERROR')).toEqual([]);
    }
  });
});

it('the README shows what verify prints', async () => {
  const plan = blocksIn('README.md', 'yaml')[0];
  const { stdout } = await workspace({ 'checkout.yaml': plan }, (await tenant()).url).cx(
    'dashboards verify checkout.yaml',
  );
  expect(stdout).toContain(blocksIn('README.md', 'text')[0]);
});

describe('the commands', () => {
  const FILES_FOR = {
    'docs/deploying.md': { 'checkout.yaml': EXAMPLE },
    'docs/verifying.md': { 'checkout.yaml': EXAMPLE },
    'docs/discovering.md': { 'dashboards/a.yaml': EXAMPLE },
    'docs/preview.md': { 'checkout.yaml': EXAMPLE },
    'docs/sandbox.md': { 'teams.csv': 'user,team\nu1,pay\n' },
    'docs/importing.md': {
      'grafana/shop.json': grafana(panel('stat', 'sum(rate(http_requests_total[5m]))')),
    },
    'docs/pulling.md': { 'export.json': build(EXAMPLE) },
  };
  const linesIn = (page) => blocksIn(page, 'sh').flatMap((block) => block.trim().split('\n'));
  // install.test.ts and assumptions.test.ts run the lines for npm.
  const runnable = (page) => linesIn(page).filter((line) => !/\bnpm |^export /.test(line));
  const serves = (line) => /^cx (sandbox|dashboards preview(?!.*--out))/.test(line);

  it.each(PAGES.filter((page) => page !== 'docs/tutorial.md' && runnable(page).length > 0))(
    'in %s run',
    { timeout: 120_000 },
    async (page) => {
      const lines = runnable(page);
      const space = workspace(FILES_FOR[page], (await tenant()).url);
      if (page === 'docs/pulling.md')
        await space.cx('dashboards deploy export.json --yes --no-verify');
      const run = shellIn(space);
      for (const line of lines) {
        const command = line.replace(/\s+#.*/, '');
        if (!serves(command)) {
          // These ask on a terminal.
          await run(command.replace(/^cx dashboards (scaffold|deploy).*/, '$& --yes'));
          continue;
        }
        const server = space.start(
          command.slice(3).replace(/(?<=--port )\d+/, String(await freePort())),
        );
        const [url] = /http:\S+/.exec(String(await once(server.stdout, 'data')));
        const { status } = await fetch(url).finally(() => server.kill());
        expect(status).toBe(200);
      }
    },
  );

  it('of the skill take a service to a live dashboard', { timeout: 120_000 }, async () => {
    const server = await tenant();
    const space = workspace({}, server.url);
    const run = shellIn(space);
    const [start, ...others] = blocksIn(SKILL, 'sh');
    await run(start);
    const plan = parse(space.read('checkout.yaml'));
    plan.sections.push({ name: 'Added', widgets: parse(blocksIn(SKILL, 'yaml')[0]) });
    space.write('checkout.yaml', plan);
    for (const block of others.slice(0, -1)) await run(block);
    expect(server.writes()).toEqual([]);
    const report = await run(others.at(-1));
    expect(report).toMatch(/Result: Created\n- Verified: PromQL (\d+)\/\1, DataPrime (\d+)\/\2\n/);
    const [, id] = /Id: `(.*)`/.exec(report);
    expect(JSON.stringify(await server.stored(id))).toContain('Server errors by route');
  });
});

describe('the set-up for', () => {
  const [github, gitlab, preCommit] = blocksIn('docs/ci.md', 'yaml').map((block) => parse(block));
  const withoutKey = { CX_API_KEY: '' };
  const onGithub = Object.values(github.jobs)
    .flatMap(({ steps }) => steps)
    .flatMap(({ run, env }) => (run ? [[run, env?.CX_API_KEY ? {} : withoutKey]] : []));
  const onGitlab = Object.entries(gitlab).flatMap(([job, { script = [] }]) =>
    // pull-request-job.test.ts runs the script that posts the note.
    script
      .filter((line) => !line.startsWith('node '))
      .map((line) => [line, job === 'check' ? withoutKey : {}]),
  );

  it.each([
    ['GitHub', onGithub],
    ['GitLab', onGitlab],
  ])('%s checks, comments, deploys and finds no drift', { timeout: 120_000 }, async (_, steps) => {
    const server = await tenant();
    const space = workspace({ 'cx.yaml': 'owner: shop' }, server.url);
    const run = shellIn(space, { npm: 'true' });
    const commit = 'git -c user.name=Test -c user.email=test@example.com commit -qm Change';
    await run(`git init -q; git remote add origin "$PWD"; git add cx.yaml; ${commit}`);
    const base = { CI_MERGE_REQUEST_DIFF_BASE_SHA: (await run('git rev-parse HEAD')).trim() };
    space.write('dashboards/checkout.yaml', EXAMPLE);
    await run(`git add dashboards; ${commit}`);
    const outputs = [];
    for (const [line, env] of steps) {
      const before = server.requests.length;
      outputs.push(await run(line, { ...base, GITHUB_OUTPUT: 'outputs', ...env }));
      if (line.includes('--changed')) expect(server.requests.length).toBeGreaterThan(before);
    }
    expect(space.read('diff.md')).toContain('### Checkout - Health: create');
    expect(outputs.at(-1)).toBe('No changes in 1 dashboard.\n');
  });

  it('pre-commit checks the plans', async () => {
    const run = shellIn(workspace({ 'dashboards/checkout.yaml': EXAMPLE }));
    expect(await run(preCommit.repos[0].hooks[0].entry)).toContain('Dashboard is valid');
  });
});
