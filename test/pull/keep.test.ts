import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { parse } from 'yaml';
import { pulledOver } from '../../src/pull/keep/pull-over.js';
import { pullPlan } from '../../src/pull/plan/pull-plan.js';
import { workspace } from '../support/cx.js';
import { build, fileOf, ID, widgetsIn } from '../support/dashboards.js';

const PLAN = `# Owned by the shop team.

version: 1
id: ${ID}
name: Shop # as in the wiki
variables:
  # Only these two have traffic.
  env: [prod, staging]
sections:
  # Read this first.
  - name: Health
    widgets:
      # Paged on.
      - title: Up
        type: gauge
        promql: | # on two lines
          sum(up{note="# no comment"})
          # part of the query
        ignore:
          - promql/unknown-metric # ships in May
          - promql/fixed-window
        # unit: percent
      # Goes away.
      - { title: Old, type: gauge, promql: max(up), ignore: { promql/unknown-metric: info } }
  - name: More
    widgets:
      - { title: Last, type: gauge, promql: min(up) } # in brackets
# The end.
`;

function over(text, edit: (...args) => unknown = () => {}) {
  const live = build(PLAN);
  edit(live);
  return { live, ...pulledOver(fileOf(text), pullPlan(live)) };
}

function rearrange(live) {
  const [health, more] = live.layout.sections;
  const [up] = health.rows[0].widgets.splice(0, 2, ...more.rows[0].widgets);
  more.rows[0].widgets = [{ ...up, title: 'Alive' }];
  health.options.custom.name = 'Vitals';
}

describe('pulling over a plan', () => {
  it.each([
    /^# Owned by the shop team.\n\nversion/,
    /name: Shop # as in the wiki\n/,
    /# Only these two have traffic.\n +env:/,
    /# Read this first.\n- name: Vitals/,
    /# Paged on.\n +- title: Alive/,
    /promql: \| # on two lines/,
    /- promql\/unknown-metric # ships in May\n +- promql\/fixed-window\n +# unit: percent\n/,
    /title: Last # in brackets/,
    /\n# The end.\n$/,
  ])('keeps %s through a rename and a move', (expected) => {
    expect(over(PLAN, rearrange).text).toMatch(expected);
  });

  it('builds what was pulled', () => {
    const { text, live } = over(PLAN, rearrange);
    expect(build(text)).toEqual(live);
  });

  it('says what went with a deleted widget', () => {
    expect(over(PLAN, rearrange).notKept).toEqual([
      'the ignore of promql/unknown-metric on "Old"',
      'the comment at line 23: # Goes away.',
    ]);
  });

  it('changes nothing the second time', () => {
    const { text } = over(PLAN, rearrange);
    expect(over(text, rearrange)).toMatchObject({ text, notKept: [] });
  });

  it('keeps the levels of an ignore, from a file with CRLF too', () => {
    const { text } = over(PLAN.replaceAll('\n', '\r\n'));
    expect(parse(text).sections[0].widgets[1].ignore).toEqual({ 'promql/unknown-metric': 'info' });
  });

  it('gives nothing to another widget of the same title', () => {
    const { text } = over(PLAN, (live) => (widgetsIn(live)[0].id.value = crypto.randomUUID()));
    expect(text).not.toMatch(/Paged on|fixed-window/);
  });

  it('names the ignores of a plan that does not build', () => {
    const { notKept } = over(PLAN.replace('type: gauge', 'type: nonsense'));
    expect(notKept).toContain('the ignore at line 19, because the plan did not build');
  });

  it('tells of a loss before and after it replaces a file', async () => {
    const live = build(PLAN);
    rearrange(live);
    const { cx, dir } = workspace({ 'a.yaml': PLAN, 'live.json': JSON.stringify(live) });
    const pull = 'dashboards pull --from-file live.json --out a.yaml';
    expect((await cx(pull)).stderr).toMatch(/would not keep[^]*Goes away/);
    expect((await cx(`${pull} --force`)).stderr).toMatch(/Not kept: .*Goes away/);
    expect(readFileSync(join(dir, 'a.yaml'), 'utf8')).toContain('# Paged on.');
    expect((await cx(pull)).stderr).toContain('Unchanged');
  });
});
