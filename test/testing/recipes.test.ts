import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { testPaths } from '../../src/testing/test-paths.js';
import { ROOT } from '../support/cx.js';

const FOLDER = join(ROOT, 'templates/recipe-tests');

it.each(readdirSync(FOLDER))('%s passes', async (name) => {
  const { results, refusals } = await testPaths([join(FOLDER, name)]);
  const findings = [...refusals, ...results.flatMap((result) => result.findings)];
  expect(findings.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
  expect(results.length, 'one healthy and one in an incident').toBeGreaterThanOrEqual(2);
});

it('every recipe has tests, and a line in the manual', () => {
  const manual = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
  for (const file of readdirSync(join(ROOT, 'templates/recipes'))) {
    const name = file.replace('.yaml', '');
    expect(readdirSync(FOLDER)).toContain(`${name}.test.yaml`);
    expect(manual).toContain(`\`${name}\``);
  }
});
