import { describe, expect, it } from 'vitest';
import { EXAMPLE, workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { CHECK, tenant } from '../support/servers.js';

const rate = (metric, labels = 'service="checkout"') =>
  `sum(rate(${metric}{${labels}}[\${__rate_interval}]))`;
const MIXED = planOf([
  { title: 'Sound', type: 'lineChart', promql: rate('http_requests_total') },
  { title: 'Misspelt', type: 'lineChart', promql: rate('http_request_total') },
  { title: 'Misleading', type: 'gauge', promql: 'sum(up) / sum(up - up)' },
]);
const UNRATED = planOf({ type: 'lineChart', promql: 'sum(http_requests_total)' });
const isNote = ({ severity }) => severity === 'SEVERITY_INFO';

describe('--quiet', () => {
  it.each(
    ['check', 'verify', 'deploy --yes'].flatMap((command) =>
      ['text', 'json', 'toon'].map((format) => `${command} -o ${format}`),
    ),
  )('keeps a clean %s under 1 KB', async (command) => {
    const { cx } = workspace({ 'a.yaml': EXAMPLE }, (await tenant()).url);
    const { code, stdout, stderr } = await cx(`dashboards ${command} -q a.yaml`);
    expect(code).toBe(0);
    expect(stdout).not.toBe('');
    expect(Buffer.byteLength(stdout + stderr)).toBeLessThan(1000);
  });

  it('leaves only the notes out of a check', async () => {
    const { cx } = workspace({ 'a.yaml': UNRATED });
    const { json } = await cx('dashboards check a.yaml -o json');
    const problems = json.filter((finding) => !isNote(finding));
    expect(problems.length).toBeGreaterThan(0);
    expect(problems.length).toBeLessThan(json.length);
    expect((await cx('dashboards check a.yaml --quiet -o json')).json).toEqual(problems);
    expect((await cx('dashboards check a.yaml -q')).stdout).not.toContain('--notes');
    expect((await cx('dashboards check a.yaml -q --notes')).code).toBe(2);
  });

  it("keeps verify's summary, exit code and problems", async () => {
    const { cx } = workspace({ 'a.yaml': MIXED }, (await tenant()).url);
    const full = await cx('dashboards verify a.yaml -o json');
    const quiet = await cx('dashboards verify a.yaml -q -o json');
    expect([full.code, quiet.code]).toEqual([1, 1]);
    expect(quiet.json.summary).toEqual(full.json.summary);
    expect(quiet.json.findings).toEqual(full.json.findings.filter((each) => !isNote(each)));
    expect(quiet.json.queries.map(({ widget, status }) => [widget, status])).toEqual([
      ['Misspelt', 'fail'],
      ['Misleading', 'pass'],
    ]);
    const { stdout } = await cx('dashboards verify a.yaml -q');
    expect(stdout).toContain('Verified: PromQL 1/3');
    expect(stdout).not.toContain('Sound');
  });

  it("keeps a deploy's keys and link, and leaves out its changes", async () => {
    const { cx, write } = workspace({ 'a.yaml': EXAMPLE }, (await tenant()).url);
    await cx('dashboards deploy a.yaml --yes');
    write('a.yaml', EXAMPLE.replace('title: Traffic', 'title: Load'));
    const [full] = (await cx('dashboards deploy a.yaml --dry-run -o json')).json;
    expect(full.changes).not.toEqual([]);
    expect((await cx('dashboards deploy a.yaml --dry-run -q -o json')).json).toEqual([
      { ...full, changes: [], findings: [], queries: [] },
    ]);
    const { stdout, stderr } = await cx('dashboards deploy a.yaml --yes -q');
    expect(stdout).toMatch(/^Replaced .*Verified +PromQL 5\/5/s);
    expect(stderr).toBe(`View in Coralogix: ${full.url}\n`);
  });

  it('says why a deploy was refused', async () => {
    const { cx } = workspace({ 'a.yaml': MIXED }, (await tenant()).url);
    const { code, stderr } = await cx('dashboards deploy a.yaml --yes -q');
    expect([code, stderr]).toEqual([1, expect.stringContaining('http_request_total')]);
  });

  it.each(['check --online', 'verify', 'deploy --yes'])(
    'does not hide that %s skipped a step',
    async (command) => {
      const server = await tenant(({ path }) => (path === CHECK ? { status: 404 } : undefined));
      const { cx } = workspace({ 'a.yaml': EXAMPLE }, server.url);
      const { stdout, stderr } = await cx(`dashboards ${command} a.yaml -q -o json`);
      expect(stdout).not.toContain('SEVERITY_INFO');
      expect(stderr).toContain("Coralogix's own check was skipped");
    },
  );
});

describe('cx schema COMMAND', () => {
  it('gives that command alone, with just the definitions that it needs', async () => {
    const { cx } = workspace();
    const whole = (await cx('schema')).json;
    const { json, stdout } = await cx('schema dashboards verify');
    const named = (entries, wanted) => entries.find(({ name }) => name === wanted);
    const group = named(whole.commands, 'dashboards');
    expect(json.commands).toEqual([
      { ...group, subcommands: [named(group.subcommands, 'verify')] },
    ]);
    expect(Object.keys(json)).toEqual(Object.keys(whole));
    const referred = [...stdout.matchAll(/"#\/definitions\/(.*)"/g)].map(([, name]) =>
      decodeURIComponent(name),
    );
    expect(new Set(Object.keys(json.definitions))).toEqual(new Set(referred));
    expect(json.definitions).not.toHaveProperty('Snapshot');
    expect((await cx(['schema', 'dashboards verify'])).json).toEqual(json);
  });

  it('takes a group', async () => {
    const { commands } = (await workspace().cx('schema dashboards folders')).json;
    const [folders] = commands[0].subcommands;
    expect(folders.subcommands.map(({ name }) => name)).toEqual(['create', 'delete', 'list']);
  });

  it.each(['verify', 'dashboards verfy', 'dashboards verify x'])('refuses "%s"', async (words) => {
    expect(await workspace().cx(`schema ${words}`)).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining('cx schema dashboards verify'),
    });
  });
});
