import type { TextFile } from '../source/files/text-file.js';
import { CxError } from '../source/findings/errors.js';
import type { Changes } from '../workspace/changes.js';
import { planAroundRecipe, settingsOf } from './subject.js';
import { TestFile } from './test-file.js';

/** Whether a test file, one of its files of rows, or its built dashboard has changed. */
export function isTestChanged(file: TextFile, changes: Changes): boolean {
  if (!changes.revision.isSame(file.name)) return true;
  try {
    const tests = new TestFile(file);
    return areRowsChanged(tests, changes) || isDashboardChanged(tests, changes);
  } catch (error) {
    // Running it reports the cause.
    if (error instanceof CxError) return true;
    throw error;
  }
}

function areRowsChanged(tests: TestFile, { revision }: Changes): boolean {
  return tests.content.tests
    .flatMap(({ logs, spans }) => [logs, spans])
    .some((rows) => typeof rows === 'string' && !revision.isSame(tests.pathTo(rows)));
}

function isDashboardChanged(tests: TestFile, changes: Changes): boolean {
  const { dashboard } = tests.content;
  if (dashboard === undefined) return changes.affect(planAroundRecipe(tests));
  return changes.readingsIn([tests.pathTo(dashboard)], settingsOf(tests)).length > 0;
}
