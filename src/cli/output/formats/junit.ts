import { isError, isWarning, type Finding } from '../../../source/findings/finding.js';
import { harmless } from '../terminal.js';
import { ciFormat, fullMessage } from './ci.js';

/** One suite for each file, and one case for each finding. */
export const junit = ciFormat(({ findings, names, strict }) => {
  const fails = (finding: Finding): boolean => isError(finding) || (strict && isWarning(finding));
  const byFile = new Map(names.map((name): [string, Finding[]] => [name, []]));
  for (const finding of findings) {
    const inFile = byFile.get(finding.file) ?? [];
    inFile.push(finding);
    byFile.set(finding.file, inFile);
  }

  const suites = [...byFile].map(([name, inFile]) => {
    const cases = inFile.map((finding) => testCase(finding, fails(finding)));
    if (cases.length === 0) cases.push(`<testcase name="no findings" classname="${xml(name)}"/>`);
    return { name, cases, failures: inFile.filter(fails).length };
  });
  const tests = suites.flatMap(({ cases }) => cases).length;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="cx-dashboards" tests="${tests}" failures="${findings.filter(fails).length}">`,
    ...suites.flatMap(({ name, failures, cases }) => [
      `  <testsuite name="${xml(name)}" tests="${cases.length}" failures="${failures}">`,
      ...cases.map((each) => `    ${each}`),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
});

function testCase(finding: Finding, fails: boolean): string {
  const { rule, file, line, column, message } = finding;
  const text = xml(`${file}:${line}:${column}: ${fullMessage(finding)}`);
  const body = fails
    ? `<failure type="${xml(rule)}" message="${xml(message)}">${text}</failure>`
    : `<system-out>${text}</system-out>`;
  const place = `classname="${xml(file)}" file="${xml(file)}" line="${line}"`;
  return `<testcase name="${xml(rule)} at ${line}:${column}" ${place}>${body}</testcase>`;
}

const xml = (text: string): string =>
  harmless(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
