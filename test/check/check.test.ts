import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { jsonOf, planOf } from '../support/dashboards.js';

it('fails on errors, on warnings only under --strict, and hides notes', async () => {
  const { cx } = workspace({
    'warn.yaml': planOf({ text: 'x' }, { filters: [{ label: 'env', raw: { id: null } }] }),
    'bad.json': jsonOf([{ id: {} }]),
  });
  const [lax, strict, notes, bad] = await Promise.all(
    ['warn.yaml', 'warn.yaml --strict', 'warn.yaml --notes', 'bad.json -o json'].map((rest) =>
      cx(`dashboards check ${rest}`),
    ),
  );
  expect(lax.code).toBe(0);
  expect(strict.code).toBe(1);
  expect(bad.code).toBe(1);
  expect(lax.stdout).not.toContain('style/size');
  expect(notes.stdout).toContain('style/size');
  expect(bad.json).toContainEqual({
    severity: 'SEVERITY_ERROR',
    message: 'This widget has no id.',
    location: '/layout/sections/0/rows/0/widgets/0/id',
    rule: 'layout/missing-id',
    file: 'bad.json',
    line: 17,
    column: 17,
    endLine: 17,
    endColumn: 21,
    help: expect.any(String),
  });
});
