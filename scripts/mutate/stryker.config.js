export default {
  mutate: [
    'src/deploy/{apply,conflicts,orphans,ownership,prune,restore}.ts',
    'src/tenant/{backups,history}.ts',
    'src/dashboard/{mark,normalize}.ts',
  ],
  testRunner: 'vitest',
  vitest: { configFile: 'scripts/mutate/vitest.config.js', related: false },
  buildCommand: 'node scripts/mutate/bundle-tests.js',
  appendPlugins: ['./scripts/mutate/ignore-messages.js'],
  ignorers: ['messages'],
  concurrency: 1,
  // The tests are not type-checked, so Stryker need not rewrite a tsconfig.json or the sources' comments.
  tsconfigFile: 'none',
  disableTypeChecks: false,
  reporters: ['progress-append-only', 'clear-text', 'html', 'json'],
  clearTextReporter: { reportTests: false, logTests: false },
  cleanTempDir: 'always',
};
