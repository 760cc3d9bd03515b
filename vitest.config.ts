import { defineConfig } from 'vitest/config';

const RULES = 'test/check/rules/**/*.test.ts';

export default defineConfig({
  test: {
    testTimeout: 60_000,
    hookTimeout: 90_000,
    maxWorkers: 2,
    projects: [
      // Loading the checker takes longer than a rule's cases do, so these files share it.
      { extends: true, test: { name: 'rules', include: [RULES], isolate: false } },
      { extends: true, test: { name: 'rest', include: ['test/**/*.test.ts'], exclude: [RULES] } },
    ],
  },
});
