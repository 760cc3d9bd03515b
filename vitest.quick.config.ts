import { defineConfig } from 'vitest/config';
import { IN_PROCESS, SETTINGS } from './vitest.config.js';

/** These deploy through the CLI in the full suite, and in process here. */
const DEPLOYS = ['test/deploy/{ownership,prune}.test.ts'];

/** Starting the CLI is most of the full suite's time. These files cover much for each start. */
const THROUGH_CLI = [
  'test/dataprime/engine.test.ts',
  'test/deploy/diff-command.test.ts',
  'test/plan/build.test.ts',
  'test/verify/why-empty.test.ts',
];

export default defineConfig({
  test: {
    ...SETTINGS,
    include: [...IN_PROCESS, ...DEPLOYS, ...THROUGH_CLI],
    isolate: false,
    env: { CX_TEST_IN_PROCESS: '1' },
  },
});
