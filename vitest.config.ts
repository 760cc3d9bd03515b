import { defineConfig } from 'vitest/config';

export const SETTINGS = { testTimeout: 60_000, hookTimeout: 90_000, maxWorkers: 2 };

/** Loading the source takes longer than these tests do, so they share it. */
export const IN_PROCESS = [
  'test/check/catalog.test.ts',
  'test/check/rules/**/*.test.ts',
  'test/dashboard/**/*.test.ts',
  'test/dataprime/{analyze,dpxl,lucene}.test.ts',
  'test/deploy/{backup-edges,frozen-*,mark-owners,orphan-verdicts}.test.ts',
  'test/grafana/{elasticsearch,layout,panels,queries,variables}.test.ts',
  'test/plan/{dynamic,everyday-keys,infer,structured-query,thresholds}.test.ts',
  'test/promql/*.test.ts',
  'test/sandbox/sandbox.test.ts',
  'test/source/documents/*.test.ts',
];

// `npm run coverage` sets this. Node hands NODE_V8_COVERAGE on to each process that a test starts.
const childCoverage = process.env.CX_TEST_CHILD_COVERAGE;

export default defineConfig({
  test: {
    ...SETTINGS,
    env: childCoverage ? { NODE_V8_COVERAGE: childCoverage } : {},
    coverage: {
      include: ['src/**/*.ts'],
      // It runs in a browser, where nothing counts it.
      exclude: ['src/preview/browser/**'],
      reporter: ['json'],
      reportOnFailure: true,
    },
    projects: [
      { extends: true, test: { name: 'shared', include: IN_PROCESS, isolate: false } },
      {
        extends: true,
        test: { name: 'isolated', include: ['test/**/*.test.ts'], exclude: IN_PROCESS },
      },
    ],
  },
});
