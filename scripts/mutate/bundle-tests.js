// Stryker loads the tests afresh for each mutant. Loading their hundreds of modules takes seconds; one bundle does not.
import { writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

/** Tests that call the code in process, the quickest first, as a mutant's run ends at its first failure. */
const TESTS = [
  'deploy/frozen-mark',
  'deploy/frozen-normalize',
  'deploy/mark-owners',
  'deploy/orphan-verdicts',
  'deploy/guards',
  'deploy/backup-edges',
  'tenant/backups',
];

buildSync({
  stdin: {
    contents: TESTS.map((name) => `import './test/${name}.test.ts';`).join('\n'),
    resolveDir: '.',
  },
  // The source and the tests' support count on being two folders deep.
  outfile: 'dist/mutate/bundle.js',
  bundle: true,
  platform: 'node',
  format: 'esm',
  mainFields: ['module', 'main'],
  external: ['vitest'],
  banner: {
    js: "import { createRequire as requireAt } from 'node:module';\nconst require = requireAt(import.meta.url);",
  },
});
writeFileSync('dist/mutate/all.test.js', "import './bundle.js';\n");
