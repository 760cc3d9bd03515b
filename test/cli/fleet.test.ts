import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT, workspace } from '../support/cx.js';

const plan = (name, promql, more = '') => `version: 1
name: ${name}
${more}
sections:
  - widgets:
      - { title: First, type: lineChart, promql: '${promql}' }
      - { title: Second, type: lineChart, promql: '${promql}' }
`;

const json = (id, promql) => ({
  id: String(id).padStart(21, 'd'),
  name: `Board ${id}`,
  layout: {
    sections: [
      {
        rows: [
          {
            widgets: [
              { definition: { gauge: { query: { metrics: { promqlQuery: { value: promql } } } } } },
            ],
          },
        ],
      },
    ],
  },
});

const SOUND = 'sum(rate(jobs_total[${__rate_interval}]))';
const QUERIES = [
  SOUND,
  'sum(jobs_total)',
  'sum(rate(jobs_total[5m]))',
  'sum(rate(jobs_total[5m])',
  'histogram_quantile(95, sum by (le) (rate(wait_seconds_bucket[${__rate_interval}])))',
];

function fleet(queries, others = {}) {
  const files = {};
  for (let index = 0; index < 220; index++) {
    const promql = queries[index % queries.length];
    const path = `fleet/team-${index % 3}/${index}`;
    if (index % 4 === 3) files[`${path}.json`] = json(index, promql);
    else files[`${path}.yaml`] = plan(`Plan ${index}`, promql);
  }
  return workspace({ ...files, ...others });
}

async function checkWith({ cx }, cores, flags = '', env = {}) {
  const preload = `--require ${JSON.stringify(join(ROOT, 'test/support/cores.cjs'))}`;
  const { code, stdout, stderr } = await cx(`dashboards check fleet ${flags}`.trim(), {
    env: { NODE_OPTIONS: preload, CORES: cores, ...env },
  });
  return { code, stdout, stderr };
}

/** The result of two threads, which must be that of one. */
async function checkBothWays(space, flags = '', env = {}) {
  const two = await checkWith(space, 2, flags, env);
  expect(two).toEqual(await checkWith(space, 1, flags));
  return two;
}

describe('a fleet on two threads', () => {
  const MIXED = {
    'fleet/team-1/cx.yaml': 'rules: { promql/raw-counter: error }',
    'fleet/team-0/0-twin.json': json(219, SOUND),
    'fleet/team-2/zz-several.yaml': [plan('Own', SOUND), plan('Plan 0', SOUND)].join('---\n'),
    'fleet/team-2/broken.yaml': 'version: 1\nname: [\nsections:\n',
    'fleet/team-2/package.json': { name: 'not ours' },
  };

  it.each(['', '--notes', '-o json', '-q -o json', '-o sarif'])(
    'reports what one thread does with "%s"',
    async (flags) => {
      const space = fleet(QUERIES, MIXED);
      const { code, stdout } = await checkBothWays(space, flags);
      expect(code).toBe(1);
      for (const rule of ['promql/syntax', 'promql/raw-counter', 'file/duplicate-id']) {
        expect(stdout).toContain(rule);
      }
      expect(space.read('threads.log')).toMatch(/^[1-9]\d*\n$/);
    },
  );

  it('counts every repeat, whichever thread met it', async () => {
    const { stdout } = await checkBothWays(fleet(['sum(jobs_total)']));
    // 165 plans with two widgets, and 55 dashboards with one.
    expect(stdout).toMatch(/promql\/raw-counter[^]*?384 more like it/);
    expect(stdout).toContain('in 220 dashboards');
  });

  it('names the first file with an id, and points into the second', async () => {
    const { stdout } = await checkBothWays(fleet([SOUND], MIXED), '-o json');
    const twins = JSON.parse(stdout).filter(({ rule }) => rule === 'file/duplicate-id');
    expect(twins.map(({ file, message }) => [file, message.split(' in ')[1]])).toEqual([
      ['fleet/team-0/219.json', 'fleet/team-0/0-twin.json.'],
      ['fleet/team-2/zz-several.yaml', 'fleet/team-0/0.yaml.'],
    ]);
  });

  it('takes a --set that one plan has, and refuses one that none has', async () => {
    const withParameter = plan('Stage $(stage)', SOUND, 'params: { stage: dev }');
    const space = fleet([SOUND], { 'fleet/team-0/0-first.yaml': withParameter });
    expect((await checkBothWays(space, '--set stage=prod')).code).not.toBe(2);
    expect(await checkBothWays(space, '--set colour=red')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('No plan has a parameter "colour"'),
    });
  });

  it('checks against a snapshot', async () => {
    const snapshot = { version: 1, service: 'jobs', metrics: [], gaps: [] };
    const scoped = 'sum(rate(jobs_total{service="jobs"}[${__rate_interval}]))';
    const space = fleet([scoped], { 'telemetry.json': snapshot });
    const { stdout } = await checkBothWays(space, '--telemetry telemetry.json');
    expect(stdout).toContain('384 more like it');
  });

  it('stops at the first of two failures', async () => {
    const space = fleet([SOUND], { 'fleet/team-2/cx.yaml': 'rules: { no/such: off }' });
    space.write('fleet/team-0/cx.yaml', 'rules: { neither/this: off }');
    const { code, stdout, stderr } = await checkBothWays(space);
    expect(code).toBe(1);
    expect(stdout + stderr).toContain('There is no rule "neither/this"');
  });

  it.each([
    ['dies', 'BREAK_THREAD'],
    ['cannot start', 'REFUSE_THREAD'],
  ])('loses no file when the second thread %s', async (_, fault) => {
    const { stdout } = await checkBothWays(fleet(QUERIES), '', { [fault]: '1' });
    expect(stdout).toContain('in 220 dashboards');
  });

  it('says so when none of the files is a dashboard', async () => {
    const files = Array.from({ length: 200 }, (_, index) => [`fleet/${index}.json`, { index }]);
    const { stderr } = await checkBothWays(workspace(Object.fromEntries(files)));
    expect(stderr).toContain('Found no plan or dashboard in fleet.');
  });

  it('checks a file with two paths once', async () => {
    const space = fleet([SOUND]);
    symlinkSync('team-0/0.yaml', join(space.dir, 'fleet/link.yaml'));
    const { stdout } = await checkBothWays(space, 'fleet/team-1');
    expect(stdout).toContain('220 dashboards');
  });

  it('starts no thread for a few files', async () => {
    const space = workspace({ 'fleet/only.yaml': plan('Only', SOUND) });
    expect((await checkWith(space, 2)).code).toBe(0);
    expect(existsSync(join(space.dir, 'threads.log'))).toBe(false);
  });
});
