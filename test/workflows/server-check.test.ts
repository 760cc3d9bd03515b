import { describe, expect, it } from 'vitest';
import { EXAMPLE, KEY, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { CHECK, freePort, tenant } from '../support/servers.js';

const FILES = { 'a.yaml': EXAMPLE, 'b.yaml': planOf({ text: 'Hi' }) };
const FROM_FILE = 'dashboards check --from-file a.yaml';
const REFUSAL = { body: { issues: [{ severity: 'SEVERITY_ERROR', message: 'Not here.' }] } };
const answering = (reply) => tenant(({ path }) => (path === CHECK ? reply : undefined));

describe('check --from-file', () => {
  it('asks the server, and says so', async () => {
    const server = await tenant();
    const { cx } = workspace(FILES, server.url);
    const checks = "Checked with the offline rules and Coralogix's own check.\n";
    expect(await cx(FROM_FILE)).toMatchObject({
      code: 0,
      stdout: `Dashboard is valid (no issues)\n${checks}`,
    });
    expect(server.to(CHECK)).toHaveLength(1);
    expect(await cx(`${FROM_FILE} -o json`)).toMatchObject({ json: [], stderr: checks });
  });

  it('fails on what only the server refuses', async () => {
    const { cx } = workspace(FILES, (await answering(REFUSAL)).url);
    expect(await cx(`${FROM_FILE} -o json`)).toMatchObject({
      code: 1,
      json: [{ rule: 'server/check', message: 'Not here.' }],
    });
  });

  it('checks offline without credentials', async () => {
    const { cx } = workspace(FILES);
    expect(await cx(`${FROM_FILE} -o json`)).toMatchObject({
      code: 0,
      json: [],
      stderr: expect.stringContaining('was skipped: No credentials are set.'),
    });
  });

  it('makes a note of a server that cannot be reached, where --online fails', async () => {
    const { cx } = workspace(FILES, `http://127.0.0.1:${await freePort()}`);
    expect(await cx(`${FROM_FILE} -o json`)).toMatchObject({
      code: 0,
      json: [{ rule: 'server/skipped', severity: 'SEVERITY_INFO' }],
    });
    expect((await cx(`${FROM_FILE} --online`)).code).toBe(3);
  });

  it.each([401, 403, 404])('asks once, and makes one note, of a %i', async (status) => {
    const server = await answering({ status });
    const { code, stdout } = await workspace(FILES, server.url).cx(
      `${FROM_FILE} --from-file b.yaml`,
    );
    expect(code).toBe(0);
    expect(stdout).toContain("Checked with the offline rules. Coralogix's own check was skipped:");
    expect(server.to(CHECK)).toHaveLength(1);
  });

  it('says once why the server was skipped', async () => {
    const { cx } = workspace(FILES, (await answering({ status: 403, body: 'Keep out' })).url);
    const { stdout } = await cx(FROM_FILE);
    expect(stdout.match(/Keep out/g)).toHaveLength(1);
    expect(stdout).toContain('was skipped: see the note above.');
    expect((await cx(`${FROM_FILE} -q -o json`)).stderr).toContain('Keep out');
  });

  it('says how many the server saw before it failed', async () => {
    let asked = 0;
    const server = await tenant(() => (asked++ > 0 ? { status: 403 } : undefined));
    const { stdout } = await workspace(FILES, server.url).cx(`${FROM_FILE} --from-file b.yaml`);
    expect(stdout).toContain('own check (1 of 2 dashboards). The rest were skipped:');
  });

  it('goes on past a profile that cannot be used', async () => {
    const { cx } = workspace({
      ...FILES,
      '.cx/profiles/eu.toml': `region = "${(await tenant()).url}"\napi_key = "${KEY}"`,
      '.cx/profiles/us.toml': 'region = "http://127.0.0.1:1"',
    });
    const { code, stdout } = await cx(`${FROM_FILE} -p eu -p us`);
    expect(code).toBe(0);
    expect(stdout).toMatch(/'eu':.*and Coralogix's own check\..*'us':.*was skipped: No API key/s);
    expect((await cx(`${FROM_FILE} -p nope`)).stdout).toMatch(/was skipped: .*nope/);
  });
});

it.each(['a.yaml', '--from-file a.yaml --offline'])('check %s sends nothing', async (words) => {
  const server = await answering(REFUSAL);
  const { code, stdout } = await workspace(FILES, server.url).cx(`dashboards check ${words}`);
  expect([code, server.requests]).toEqual([0, []]);
  expect(stdout).toContain('Checked with the offline rules. Coralogix was not asked.');
});

it('--offline looks up no id, and does not go with --online', async () => {
  const server = await tenant();
  const { cx } = workspace(FILES, server.url);
  expect((await cx('dashboards check q3VnT8cLw2HsK7dRm5ZxB --offline')).code).toBe(1);
  expect((await cx('dashboards check a.yaml --offline --online')).code).toBe(2);
  expect(server.requests).toEqual([]);
});

it('the summary names a telemetry snapshot', async () => {
  const { cx } = workspace({
    ...FILES,
    't.json': { version: 1, service: 'cart', metrics: [], gaps: [] },
  });
  const { stdout } = await cx('dashboards check a.yaml --telemetry t.json');
  expect(stdout).toContain('Checked with the offline rules and 1 telemetry snapshot.');
});
