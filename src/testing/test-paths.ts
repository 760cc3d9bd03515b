import { filesUnder, isFolder, readTextFile } from '../source/files/files.js';
import type { TextFile } from '../source/files/text-file.js';
import { CxError, FindingsError } from '../source/findings/errors.js';
import type { Finding } from '../source/findings/finding.js';
import { isPlanNamedLikeTests, TEST_FILE } from '../workspace/detect.js';
import { runTests, type TestResult } from './run.js';
import { TestFile } from './test-file.js';

export interface TestRun {
  results: TestResult[];
  /** Why some files could not be run. */
  refusals: Finding[];
  files: TextFile[];
}

/** Runs each `*.test.yaml` in these files and folders. One that cannot be run does not stop the others. */
export async function testPaths(paths: string[]): Promise<TestRun> {
  return testFiles(testFilesIn(paths));
}

export async function testFiles(files: TextFile[]): Promise<TestRun> {
  const run: TestRun = { results: [], refusals: [], files: [...files] };
  for (const file of files) {
    try {
      run.results.push(...(await runTests(new TestFile(file))));
    } catch (error) {
      if (!(error instanceof FindingsError)) throw error;
      run.refusals.push(...error.findings);
      run.files.push(...error.files.filter((each) => each !== file));
    }
  }
  return run;
}

export function testFilesIn(paths: string[]): TextFile[] {
  const names = new Set(
    paths.flatMap((path) => (isFolder(path) ? filesUnder(path, TEST_FILE) : path)),
  );
  // A shell's *.yaml names the plans too.
  const files = [...names]
    .map((name) => readTextFile(name))
    .filter((file) =>
      TEST_FILE.test(file.name) ? !isPlanNamedLikeTests(file) : /^tests:/m.test(file.text),
    );
  if (files.length > 0) return files;
  const help = 'A test file is named NAME.test.yaml, and has dashboard and tests.';
  throw new CxError('invalid', 'no-tests', `Found no tests in ${paths.join(', ')}.`, help);
}
