import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { POINTS } from '../live/points/index.js';
import { KEY, ROOT, workspace } from '../support/cx.js';
import { jsonOf } from '../support/dashboards.js';
import { DASHBOARDS, FOLDERS, tenant } from '../support/servers.js';

const PAGE = join(ROOT, 'docs/assumptions.md');
const NOTICE =
  '<!-- The rest is generated from test/live/points/ by `npx vitest run test/workflows/assumptions.test.ts -u`. -->';

/** What `npm run test:live` does, without rebuilding under the other tests. */
const runLive = (env, ...flags) =>
  new Promise((resolve) => {
    const options = { cwd: ROOT, env: { PATH: process.env.PATH, NO_COLOR: '1', ...env } };
    const vitest = [
      'node_modules/vitest/vitest.mjs',
      'run',
      '--config',
      'test/live/vitest.config.ts',
    ];
    execFile(process.execPath, [...vitest, ...flags], options, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, output: stdout + stderr }),
    );
  });

it('the page has a row for each point of the live test', async () => {
  const checkOf = ({ byHand, failsIf }) =>
    byHand
      ? `By hand. ${byHand}`
      : failsIf
        ? `Fails if ${failsIf.replace(/^./, (c) => c.toLowerCase())}`
        : 'Prints it';
  const tables = Object.entries(POINTS).map(([topic, points]) =>
    [
      `## ${topic}\n\n| Not confirmed | What we do | The live test |\n|---|---|---|`,
      ...points.map((point) => `| ${point.doubt} | ${point.handling} | ${checkOf(point)} |`),
    ].join('\n'),
  );
  const [introduction] = readFileSync(PAGE, 'utf8').split(NOTICE);
  await expect(`${introduction}${[NOTICE, ...tables].join('\n\n')}\n`).toMatchFileSnapshot(PAGE);
});

it('the live test settles every point on the sandbox, and leaves it as it was', async () => {
  const policies = [{ name: 'Keep', priority: 'PRIORITY_TYPE_HIGH', logRules: {} }];
  const { start, cx } = workspace({
    'a.json': jsonOf([{}], { folderPath: { segments: ['Theirs'] } }),
    'p.json': policies,
  });
  const sandbox = start('sandbox --port 0 --policies p.json -o json');
  onTestFinished(() => void sandbox.kill());
  const { url } = JSON.parse(await once(sandbox.stdout, 'data'));
  await cx('dashboards create a.json', { env: { CX_REGION: url, CX_API_KEY: KEY } });
  const get = async (path) =>
    (await fetch(url + path, { headers: { authorization: `Bearer ${KEY}` } })).text();
  const state = async () => (await get(`${DASHBOARDS}/catalog/list`)) + (await get(FOLDERS));
  const before = await state();

  const { code, output } = await runLive({ CX_LIVE_REGION: url, CX_LIVE_API_KEY: KEY });
  const asked = Object.values(POINTS).flatMap((points) => points.filter((point) => 'ask' in point));
  expect(code, output).toBe(0);
  expect(output).toMatch(new RegExp(`Tests +${asked.length} passed`));
  expect(before).toEqual(expect.stringContaining('Theirs'));
  expect(await state()).toEqual(before);
});

it('it fails on an answer that makes the tool wrong, and still cleans up', async () => {
  const server = await tenant(async ({ path }, _, forward) =>
    path.endsWith('/catalog/list')
      ? { body: (await forward()).body.replaceAll('"description"', '"other"') }
      : undefined,
  );
  const { code, output } = await runLive(
    { CX_LIVE_REGION: server.url, CX_LIVE_API_KEY: KEY },
    '-t',
    'descriptions',
  );
  expect(code).toBe(1);
  expect(output).toEqual(expect.stringContaining('The mark: no.'));
  expect((await server.api('GET', FOLDERS)).body.folder).toEqual([]);
});

it('it fails if the search for metrics refuses the larger limit', async () => {
  const server = await tenant(({ body }) =>
    body.limit > 50 ? { status: 400, body: { message: 'limit is too large' } } : undefined,
  );
  const env = { CX_LIVE_REGION: server.url, CX_LIVE_API_KEY: KEY };
  const { code, output } = await runLive(env, '-t', 'metrics by meaning');
  expect(code).toBe(1);
  expect(output).toContain('limit is too large');
});

it('it does not fall back on the usual credentials', async () => {
  const server = await tenant();
  const { code, output } = await runLive({
    CX_LIVE_REGION: server.url,
    CX_REGION: server.url,
    CX_API_KEY: KEY,
  });
  expect(code).toBe(1);
  expect(output).toEqual(expect.stringContaining('Set CX_LIVE_REGION and'));
  expect(server.requests).toEqual([]);
});
