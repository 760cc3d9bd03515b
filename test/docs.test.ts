import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { parse } from 'yaml';
import { generatedPages } from '../scripts/docs/pages.js';
import { ROOT } from './support/cx.js';
import { findingsOf, planOf } from './support/dashboards.js';

const read = (path) => readFileSync(join(ROOT, path), 'utf8');

it('the generated pages are up to date; run npm run docs', async () => {
  for (const [path, text] of Object.entries(await generatedPages())) expect(read(path)).toBe(text);
});

const plans = ['README.md', 'docs/plan.md', 'docs/reuse.md'].flatMap((page) =>
  [...read(page).matchAll(/```yaml\n([^`]+)```/g)].map(([, text]) => [page, text]),
);

it.each(plans)('an example in %s has no error (%#)', (_, text) => {
  const value = parse(text);
  const plan = Array.isArray(value) ? planOf(value) : planOf({ text: 'Hello' }, value);
  expect(findingsOf(plan).filter(({ severity }) => severity === 'SEVERITY_ERROR')).toEqual([]);
});

it('the README lists every page', () => {
  const pages = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
  expect(pages.filter((name) => !read('README.md').includes(`(docs/${name})`))).toEqual([]);
});
