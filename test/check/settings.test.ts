import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { build, faultsOf, planOf } from '../support/dashboards.js';
const WINDOW = { type: 'gauge', promql: 'sum(increase(jobs_total[5m]))' };

describe('settings', () => {
  const severities = ({ json }) =>
    json
      .filter(({ rule }) => rule === 'promql/fixed-window')
      .map(({ file, severity }) => `${file} ${severity.slice(9)}`);

  it('come from cx.yaml, its overrides and a widget, the nearest winning', async () => {
    const config = {
      rules: { 'promql/fixed-window': 'error' },
      overrides: [
        { files: 'old/**/*.json', widget: 'W0', rules: { 'promql/fixed-window': 'Off' } },
      ],
    };
    const { cx } = workspace({
      'cx.yaml': config,
      'a.yaml': planOf([WINDOW, { ...WINDOW, ignore: { 'promql/fixed-window': 'info' } }]),
      'old/b.json': build(planOf([WINDOW, WINDOW], { id: 'b'.repeat(21) })),
    });
    expect(severities(await cx('dashboards check . -o json'))).toEqual([
      'a.yaml ERROR',
      'a.yaml INFO',
      'old/b.json ERROR',
    ]);
  });

  it('are checked themselves', async () => {
    const { cx } = workspace({
      'cx.yaml': 'rules:\n  promql/fixed-windo: off\n',
      'a.yaml': planOf(WINDOW),
    });
    expect(await cx('dashboards check a.yaml')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cx.yaml:2:3[^]*Did you mean promql\/fixed-window/),
    });
  });

  it('report an ignore that is misspelt, and not one that only verify can use', () => {
    expect(
      faultsOf(
        planOf({
          ...WINDOW,
          ignore: ['promql/fixed-window', 'promql/unknown-metric', 'promql/unknown-metrc'],
        }),
      ),
    ).toMatchObject([
      { rule: 'ignore/unused', help: 'Did you mean promql/unknown-metric?', line: 13 },
    ]);
  });
});
