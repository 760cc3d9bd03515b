// Runs the tests, or those that the arguments name, and reports which statements of src/ ran.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { placeOf, placesRunByChildren } from './coverage/children.js';
import { folderTable, missedLines, type Statement } from './coverage/report.js';

const MISSED = 'coverage/missed.txt';

/** The part of Istanbul's format that is read here. */
interface FileCoverage {
  statementMap: Record<string, { start: { line: number; column: number } }>;
  s: Record<string, number>;
}

/** Vitest lists every statement, and counts those that ran in its own process. */
function statementsOf(runByChildren: Set<string>): Statement[] {
  const text = readFileSync('coverage/coverage-final.json', 'utf8');
  const files = JSON.parse(text) as Record<string, FileCoverage>;
  return Object.entries(files).flatMap(([path, { statementMap, s: counts }]) =>
    Object.entries(statementMap).map(([id, { start }]) => ({
      file: relative('.', path),
      line: start.line,
      ranInProcess: (counts[id] ?? 0) > 0,
      ranInChild: runByChildren.has(placeOf(path, start.line, start.column)),
    })),
  );
}

execFileSync('npm', ['run', '--silent', 'build', '--', '--no-declarations', '--source-maps'], {
  stdio: 'inherit',
});

const records = mkdtempSync(join(tmpdir(), 'cx-coverage-'));
try {
  const { status } = spawnSync('npx', ['vitest', 'run', '--coverage', ...process.argv.slice(2)], {
    stdio: 'inherit',
    env: { ...process.env, CX_TEST_CHILD_COVERAGE: records },
  });
  const statements = statementsOf(placesRunByChildren(records));
  writeFileSync(MISSED, missedLines(statements));
  process.stdout.write(`${folderTable(statements)}\nThe lines that never ran are in ${MISSED}.\n`);
  process.exitCode = status ?? 1;
} finally {
  rmSync(records, { recursive: true, force: true });
}
