import { expect, it } from 'vitest';
import { planOf } from '../support/dashboards.js';
import { setUp } from '../support/fleet.js';

const gauge = (title, rest = {}) => ({ title, type: 'gauge', promql: 'sum(up)', ...rest });

it('shows changes with the changed words marked, and never the mark', async () => {
  const { cx, deploy, write } = await setUp({
    'a.yaml': planOf(gauge('Latency <b>'), { description: 'Mine' }),
  });
  await deploy();
  expect(await cx('dashboards diff .')).toMatchObject({
    code: 0,
    stdout: 'No changes in 1 dashboard.\n',
  });
  write(
    'a.yaml',
    planOf(gauge('Latency <b>', { promql: 'max(up)' }), {
      description: 'Ours',
      folder: 'New/Place',
    }),
  );
  const [text, markdown] = [
    await cx('dashboards diff .'),
    await cx('dashboards diff . -o markdown'),
  ];
  expect(text.stdout).toMatch(
    /\+ Folder New: added\n.*Folder New\/Place: added[^]*\[-Mine-\]\{\+Ours\+\}\n {2}~ Latency <b>: query changed\n +\[-sum-\]\{\+max\+\}\(up\)/,
  );
  expect(markdown.stdout).toContain(
    '- Latency &#60;b&#62;: query changed\n  <pre><del>sum</del><ins>max</ins>(up)</pre>',
  );
  expect(text.code).toBe(1);
  expect(text.stdout).not.toContain('cx-dashboards');
});
