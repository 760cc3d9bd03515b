import { defineConfig } from 'vitest/config';

export default defineConfig({
  // A point may wait out the DataPrime rate limit.
  test: {
    include: ['test/live/*.live.ts'],
    reporters: ['verbose'],
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
