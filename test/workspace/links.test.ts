import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
const named = (name) =>
  planOf([{ title: 'Up', type: 'gauge', promql: 'sum(up)' }], { name, id: undefined });

it('follows links, past loops, and reads each file once by its own path', async () => {
  const { cx, dir } = workspace({
    'plans/real/a.yaml': named('A'),
    'common/b.yaml': named('B'),
    'other/c.yaml': named('C'),
  });
  const links = {
    'plans/alias': 'real',
    'plans/a.yaml': 'real/a.yaml',
    'plans/common': '../common',
    'plans/common-again': '../common',
    'plans/up': '..',
    'plans/self': 'self',
    'common/back': '../plans',
  };
  for (const [link, target] of Object.entries(links)) symlinkSync(target, join(dir, link));
  const { json } = await cx('dashboards check plans common -o json');
  const files = json.filter(({ rule }) => rule === 'plan/derived-id').map(({ file }) => file);
  expect(files).toEqual(['plans/common/b.yaml', 'plans/real/a.yaml']);
});
