import type { Finding } from '../../source/findings/finding.js';
import type { TestResult } from '../../testing/run.js';
import type { TestRun } from '../../testing/test-paths.js';
import { plural } from '../../util/words.js';
import { describeRule } from './ci-report.js';
import { findingsText } from './findings-text.js';
import type { Output } from './output.js';
import { oneLine, unbroken, type Paint, type Style } from './terminal.js';

const STYLES: Record<TestResult['status'], Style> = {
  pass: 'green',
  fail: 'red',
  unchecked: 'yellow',
};

export interface TestReport {
  summary: Record<TestResult['status'] | 'total', number>;
  tests: Omit<TestResult, 'findings'>[];
  findings: Finding[];
}

export function testOutput({ results, refusals, files }: TestRun): Output {
  const findings = [...refusals, ...results.flatMap((result) => result.findings)];
  const count = (wanted: TestResult['status']): number =>
    results.filter(({ status }) => status === wanted).length;
  const summary = {
    total: results.length,
    pass: count('pass'),
    fail: count('fail'),
    unchecked: count('unchecked'),
  };
  const tests = results.map(({ findings: _, ...test }) => test);
  return {
    data: { summary, tests, findings } satisfies TestReport,
    text(paint) {
      const lines = results.map((result) => `${resultLine(result, paint)}\n`).join('');
      const totals = [
        `${summary.pass} of ${plural(summary.total, 'test')} passed`,
        refusals.length > 0 && `${plural(refusals.length, 'error')} kept others from running`,
      ];
      return [lines, findingsText(findings, files, paint), `${totals.filter(Boolean).join('; ')}.`]
        .filter(Boolean)
        .join('\n');
    },
    ciReport: () => ({
      findings,
      names: files.map(({ name }) => name),
      strict: false,
      describeRule,
    }),
  };
}

function resultLine({ status, name, file, line }: TestResult, paint: Paint): string {
  return [
    paint(STYLES[status], status.padEnd(9)),
    oneLine(name),
    paint('dim', `${unbroken(file)}:${line}`),
  ].join('  ');
}
