import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { jsonOf, planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };

describe('output', () => {
  const files = {
    'my plans/a,b.yaml': planOf([WINDOW, WINDOW, { type: 'gauge', promql: 'up{a=~"<100%(\\n"}' }]),
    'my plans/ok.json': jsonOf([{}], { id: 'b'.repeat(21) }),
    'package.json': {},
    'ci.yml': 'jobs: [',
    'form.yaml': { name: 'form', sections: [{ title: 'a' }] },
    'plot.json': { name: 'x', layout: { title: 'plot' } },
  };

  it('folds repeats, and passes over other files', async () => {
    const { stdout } = await workspace(files).cx('dashboards check .');
    expect(stdout.match(/promql\/fixed-window/g)).toHaveLength(1);
    expect(stdout).toMatch(
      /\^\^\n.*\n.*\n {2}1 more like it, at 12:41\.[^]*1 error, 2 warnings in 2 dashboards/,
    );
    expect((await workspace({ 'package.json': {} }).cx('dashboards check .')).code).toBe(1);
  });

  it('is SARIF, GitHub annotations or JUnit', async () => {
    const { cx } = workspace(files);
    const [sarif, github, junit] = await Promise.all(
      ['sarif', 'github', 'junit'].map((format) => cx(`dashboards check . -o ${format}`)),
    );
    expect(sarif.code).toBe(1);
    expect(github.code).toBe(1);
    expect(junit.code).toBe(1);
    expect(sarif.json.runs[0].results[0]).toMatchObject({
      ruleId: 'promql/fixed-window',
      level: 'warning',
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: 'my%20plans/a%2Cb.yaml' },
            region: { startLine: 9, startColumn: 41, endColumn: 43 },
          },
        },
      ],
    });
    expect(github.stdout.trimEnd().split('\n')).toEqual([
      expect.stringMatching(
        /^::warning file=my plans\/a%2Cb.yaml,line=9,endLine=9,col=41,endColumn=43,title=promql\/fixed-window::my plans\/a,b.yaml:9:41: promql\/fixed-window: This/,
      ),
      expect.anything(),
      expect.stringMatching(/^::error .*100%25\(%0A/),
      '1 error, 2 warnings.',
    ]);
    expect(junit.stdout).toMatch(
      /<testsuites name="cx-dashboards" tests="4" failures="1">[^]*&#60;100%[^]*name="no findings"/,
    );
  });

  it('from verify names the queries that could not be run', async () => {
    const server = await tenant(({ path }) =>
      path.startsWith('/metrics') ? { status: 403, body: '' } : undefined,
    );
    const { cx } = workspace({ 'a.yaml': planOf(WINDOW) }, server.url);
    expect(await cx('dashboards verify a.yaml -o github')).toMatchObject({
      code: 3,
      stdout: expect.stringContaining('title=query/unchecked'),
    });
  });
});

it('refuses a file whose encoding cannot be told, at the line', async () => {
  const bytes = Buffer.concat([
    Buffer.from('version: 1\nname: Café\n# 5'),
    Buffer.from([0xb5]),
    Buffer.from('s\nsections: []\n'),
  ]);
  expect(await workspace({ 'a.yaml': bytes }).cx('dashboards build a.yaml')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/a.yaml:3:4[^]*not UTF-8/),
  });
});

it('counts in text the repeats that it does not place', async () => {
  const widgets = Array.from({ length: 20 }, (_, index) => ({
    title: `W${index}`,
    type: 'gauge',
    promql: 'sum(increase(a_total[5m]))',
  }));
  const { cx } = workspace({ 'a.yaml': planOf(widgets) });
  const [text, { json }] = [
    (await cx('dashboards check a.yaml')).stdout,
    await cx('dashboards check a.yaml -o json'),
  ];
  const notes = json.filter(({ severity }) => severity === 'SEVERITY_INFO').length;
  expect(text).toMatch(/19 more like it, at (\d+:\d+(, )?){12} and on/);
  expect(text).toContain(`20 warnings in 1 dashboard.\n${notes} note`);
});
