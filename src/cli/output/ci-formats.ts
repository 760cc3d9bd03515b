import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import { LIVE_RULES, OFFLINE_RULES } from '../../check/catalog.js';
import {
  isError,
  isWarning,
  SEVERITIES,
  type Finding,
  type Place,
} from '../../source/findings/finding.js';
import type { QueryReport } from '../../verify/report.js';
import { jsonText } from './encode.js';
import { outputFlag } from '../flags/global-flags.js';
import { harmless } from './terminal.js';

export interface CiReport {
  findings: Finding[];
  /** The name of every file that was read. */
  names: string[];
  strict: boolean;
}

const WRITERS: Record<string, (report: CiReport) => string> = { sarif, github, junit };

export const REPORT_FLAGS = { output: outputFlag(...Object.keys(WRITERS)) };

/** The report in a format that a CI system reads, if that is the one asked for. */
export const ciText = (format: string | undefined, report: CiReport): string | undefined =>
  WRITERS[format ?? '']?.(report);

/** These formats have no list of queries, so one that did not pass becomes a finding. */
export function queryFindings(queries: QueryReport[]): Finding[] {
  return queries
    .filter(({ status }) => status === 'empty' || status === 'unchecked')
    .map(({ status, widget, reason, language, query, sent, ...place }) => ({
      ...place,
      severity: status === 'empty' ? SEVERITIES.warning : SEVERITIES.error,
      rule: `query/${status}`,
      message:
        `"${widget}" ${status === 'empty' ? 'has no data' : 'could not be checked'}. ${reason ?? ''}`.trim(),
    }));
}

/** Without these, a report would show a pass for a check that never ran. An outage has no place, so the first file stands in. */
export function outageFindings(outages: string[], [file = '']: string[]): Finding[] {
  const place = { file, line: 1, column: 1, endLine: 1, endColumn: 1, location: '' };
  return outages.map((outage) => ({
    ...place,
    severity: SEVERITIES.error,
    rule: 'server/unchecked',
    message: `Coralogix's own check could not be asked: ${outage}`,
  }));
}

const wordsOf = ({ message, help, related = [] }: Finding): string =>
  [message, help, ...related.map(({ file, line }) => `See also ${file}:${line}`)]
    .filter(Boolean)
    .join('\n');

function sarif({ findings }: CiReport): string {
  const uri = (file: string): string =>
    isAbsolute(file)
      ? pathToFileURL(file).href
      : file
          .replace(/^\.[\\/]/, '')
          .split(/[\\/]/)
          .map(encodeURIComponent)
          .join('/');
  const region = ({ line, column, endLine, endColumn }: Omit<Place, 'file'>): object => ({
    startLine: line,
    startColumn: column,
    endLine,
    endColumn,
  });
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const rules = ids.map((id) => ({
    id,
    shortDescription: {
      text: OFFLINE_RULES.find((rule) => rule.id === id)?.why ?? LIVE_RULES[id] ?? id,
    },
  }));
  const results = findings.map((finding) => {
    const { rule, file, fix } = finding;
    const artifactLocation = { uri: uri(file) };
    return {
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: isError(finding) ? 'error' : isWarning(finding) ? 'warning' : 'note',
      message: { text: wordsOf(finding) },
      locations: [{ physicalLocation: { artifactLocation, region: region(finding) } }],
      fixes: fix && [
        {
          artifactChanges: [
            {
              artifactLocation,
              replacements: [{ deletedRegion: region(fix), insertedContent: { text: fix.text } }],
            },
          ],
        },
      ],
    };
  });
  const run = {
    tool: { driver: { name: 'cx-dashboards', rules } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
}

function github({ findings }: CiReport): string {
  const escape = (text: string, special: RegExp): string =>
    harmless(text).replace(special, encodeURIComponent);
  const lines = findings.map((finding) => {
    const { file, line, column, endLine, endColumn, rule } = finding;
    // GitHub takes columns only within one line.
    const properties = {
      file,
      line,
      endLine,
      ...(line === endLine && { col: column, endColumn }),
      title: rule,
    };
    const written = Object.entries(properties).map(
      ([key, value]) => `${key}=${escape(String(value), /[%\n:,]/g)}`,
    );
    return `::${isError(finding) ? 'error' : isWarning(finding) ? 'warning' : 'notice'} ${written.join(',')}::${escape(wordsOf(finding), /[%\n]/g)}\n`;
  });
  return lines.join('');
}

function junit({ findings, names, strict }: CiReport): string {
  const xml = (text: string): string =>
    harmless(text)
      .replace(/[\ufffe\uffff]/g, '\ufffd')
      .replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
  const fails = (finding: Finding): boolean => isError(finding) || (strict && isWarning(finding));
  const byFile = new Map(names.map((name): [string, Finding[]] => [name, []]));
  for (const finding of findings)
    byFile.set(finding.file, [...(byFile.get(finding.file) ?? []), finding]);

  function testCase(finding: Finding): string {
    const { rule, file, line, column, message } = finding;
    const text = xml(`${file}:${line}:${column}: ${wordsOf(finding)}`);
    const body = fails(finding)
      ? `<failure type="${xml(rule)}" message="${xml(message)}">${text}</failure>`
      : `<system-out>${text}</system-out>`;
    return `<testcase name="${xml(rule)} at ${line}:${column}" classname="${xml(file)}" file="${xml(file)}" line="${line}">${body}</testcase>`;
  }
  const suites = [...byFile].map(([name, ours]) => ({
    name,
    failures: ours.filter(fails).length,
    cases:
      ours.length > 0
        ? ours.map(testCase)
        : [`<testcase name="no findings" classname="${xml(name)}"/>`],
  }));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="cx-dashboards" tests="${suites.flatMap(({ cases }) => cases).length}" failures="${findings.filter(fails).length}">`,
    ...suites.flatMap(({ name, failures, cases }) => [
      `  <testsuite name="${xml(name)}" tests="${cases.length}" failures="${failures}">`,
      ...cases.map((each) => `    ${each}`),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
