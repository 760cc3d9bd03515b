import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { BIN, KEY, workspace } from '../support/cx.js';
import { build, ID, jsonOf, planOf } from '../support/dashboards.js';
import { CHECK, DASHBOARDS, DATAPRIME, ndjson, rows, tenant } from '../support/servers.js';

const PLAN = planOf({ text: 'Hello' });
const modeOf = (path) => statSync(path).mode & 0o777;

/** Runs a shell line in which `cx` is the command, and returns its stdout. */
const shell = (dir, line) =>
  execFileSync('sh', ['-c', `cx() { "$NODE" "$BIN" "$@"; }; ${line}`], {
    cwd: dir,
    env: { PATH: process.env.PATH, CX_HOME: dir, NODE: process.execPath, BIN },
    encoding: 'utf8',
    stdio: 'pipe',
  });

describe('a file that is written', () => {
  it('is for its owner alone if it is a profile, even where it was looser', async () => {
    const { url } = await tenant();
    const { cx, dir, read } = workspace({ '.cx/profiles/a.toml': `region = "${url}"` });
    const path = join(dir, '.cx/profiles/a.toml');
    chmodSync(path, 0o644);
    await cx(`profiles add a --region ${url} --api-key ${KEY} --yes`);
    expect(read('.cx/profiles/a.toml')).toContain(KEY);
    expect(modeOf(path)).toBe(0o600);
  });

  it('takes the place of the old one whole, with its mode and behind its symbolic link', () => {
    const { dir, read } = workspace({ 'a.yaml': PLAN, 'real.json': 'old' });
    chmodSync(join(dir, 'real.json'), 0o664);
    symlinkSync('real.json', join(dir, 'out.json'));
    // A second name for the old bytes, which a write in place would change.
    linkSync(join(dir, 'real.json'), join(dir, 'witness'));
    shell(dir, 'umask 077; cx dashboards build a.yaml --out out.json');
    expect(JSON.parse(read('real.json')).id).toEqual(ID);
    expect(read('witness')).toBe('old');
    expect(modeOf(join(dir, 'real.json'))).toBe(0o664);
    expect(lstatSync(join(dir, 'out.json')).isSymbolicLink()).toBe(true);
  });

  it('leaves the old one, and nothing else, when the write fails part-way', () => {
    const { dir, read } = workspace({
      'a.yaml': planOf({ text: 'x'.repeat(9000) }),
      'out.json': 'old',
    });
    expect(
      shell(dir, 'ulimit -f 1; cx dashboards build a.yaml --out out.json 2>&1; echo $?'),
    ).toMatch(/Cannot write out.json[^]*\n1\n$/);
    expect(read('out.json')).toBe('old');
    expect(readdirSync(dir).sort()).toEqual(['a.yaml', 'out.json']);
  });

  it('adds to the log that /dev/stdout leads to', () => {
    const { dir, read } = workspace({ 'a.yaml': PLAN, log: 'earlier\n' });
    shell(dir, 'cx dashboards build a.yaml --out /dev/stdout >> log');
    expect(read('log')).toMatch(/^earlier\n\{/);
  });
});

it.skipIf(!existsSync('/dev/full'))('a full disk on stdout is an error, not a crash', () => {
  expect(
    shell(
      workspace({ 'a.yaml': PLAN }).dir,
      'cx dashboards build a.yaml 2>&1 > /dev/full; echo $?',
    ),
  ).toMatch(/^error: Cannot write to stdout.*\n.*\n1\n$/);
});

describe('a closed pipe', () => {
  const LARGE = { 'a.yaml': planOf({ text: 'x'.repeat(900_000) }) };

  it.each(['', '--out /dev/stdout'])('ends a large output quietly %s', (flags) => {
    const { dir, read } = workspace(LARGE);
    shell(dir, `{ cx dashboards build a.yaml ${flags} 2> said; echo $? > code; } | head -c 1`);
    expect(read('code')).toBe('0\n');
    expect(read('said').replace(/^Wrote .*\n/, '')).toBe('');
  });

  it('keeps the exit code of a check', async () => {
    const child = workspace({ 'a.yaml': planOf({ type: 'gauge', promql: 'sum(' }) }).start(
      'dashboards check a.yaml',
    );
    child.stdout.destroy();
    expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [1, null]]);
  });

  it('on stdout and stderr does not stop a deploy', async () => {
    const server = await tenant();
    const child = workspace({ 'a.yaml': PLAN }, server.url).start('dashboards deploy a.yaml --yes');
    child.stdout.destroy();
    child.stderr.destroy();
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(server.writes()).toHaveLength(1);
  });
});

describe('hostile text', () => {
  const RUNNER = 'seen\nFORGED\n::error::FORGED ##[error]a ##vso[b]';
  const HOSTILE = `${RUNNER}\x1b[2J\x9b2J\x07\r\u202e\u2028FORGED`;
  const FILE = `${HOSTILE}.yaml`;
  const WIDGETS = [
    { title: HOSTILE, type: 'gauge', dataprime: 'source logs | count' },
    { title: HOSTILE, type: 'gauge', promql: 'sum(up)' },
  ];

  async function run(command) {
    const server = await tenant(({ path }) => {
      if (path === CHECK)
        return { body: { issues: [{ severity: 'SEVERITY_ERROR', message: HOSTILE }] } };
      if (path === DATAPRIME)
        return ndjson({ warning: { [HOSTILE]: {} } }, rows({ [HOSTILE]: HOSTILE }));
      if (path.endsWith('/values')) return { body: { status: 'success', data: [HOSTILE] } };
      if (path.endsWith('/query')) return { status: 403, body: HOSTILE };
      if (path.endsWith('/whoami')) return { body: { team_url: `http://localhost/${HOSTILE}` } };
    });
    await server.api('POST', DASHBOARDS, {
      requestId: 'r',
      dashboard: jsonOf([{}], { name: `Old ${HOSTILE}` }),
    });
    const files = {
      [FILE]: planOf(WIDGETS, { name: HOSTILE, folder: HOSTILE }),
      'rows.jsonl': JSON.stringify({ HOSTILE }),
    };
    return workspace(files, server.url).cx(
      command.split(' ').map((word) => (word === 'FILE' ? FILE : word)),
    );
  }

  function expectInert(output) {
    expect(output).toContain('seen');
    expect(output).not.toMatch(
      // eslint-disable-next-line no-control-regex
      /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e]|##(vso)?\[|^\s*::error::|^FORGED/m,
    );
  }

  it.each([
    ...['text', 'json', 'toon', 'github', 'gitlab', 'junit', 'sarif'].map(
      (format) => `dashboards verify FILE -o ${format}`,
    ),
    'dashboards diff FILE',
    'dashboards diff FILE -o markdown',
    'dashboards outline FILE',
    'dashboards build FILE',
    'dashboards deploy FILE --yes --no-verify',
    'dashboards replace FILE',
    'dashboards preview FILE --out a.html',
    'dashboards catalog',
    `dashboards delete ${ID} --yes`,
    `dashboards pull ${ID} -o json`,
    'metrics search --name seen',
    'metrics query up',
    'dataprime query count',
    'dataprime query limit\t1 --input rows.jsonl',
  ])('drives no terminal and forges no line in %s', async (command) => {
    const { stdout, stderr } = await run(command);
    expectInert(stdout + stderr);
  });

  it.each([RUNNER, HOSTILE])('keeps its value in a plan on stdout (%#)', async (markdownText) => {
    const { cx } = workspace({
      'a.json': jsonOf([{ definition: { markdown: { markdownText } } }, {}]),
    });
    const { stdout } = await cx('dashboards pull --from-file a.json');
    expectInert(stdout);
    expect(build(parse(stdout)).layout.sections[0].rows[0].widgets[0].definition.markdown).toEqual({
      markdownText,
    });
  });
});
