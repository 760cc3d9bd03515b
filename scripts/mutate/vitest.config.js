import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['dist/mutate/all.test.js'],
    testTimeout: 60_000,
    // The bundle is plain JavaScript, which Node loads faster by itself.
    server: { deps: { external: [/dist\/mutate\/bundle\.js$/] } },
  },
});
