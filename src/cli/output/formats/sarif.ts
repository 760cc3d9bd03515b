import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding, Place } from '../../../source/findings/finding.js';
import { jsonText } from '../encode.js';
import { ciFormat, fullMessage, levelOf } from './ci.js';

export const sarif = ciFormat(({ findings, describeRule }) => {
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const rules = ids.map((id) => ({ id, shortDescription: { text: describeRule(id) } }));
  const run = {
    tool: { driver: { name: 'cx-dashboards', rules } },
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding) => resultOf(finding, ids.indexOf(finding.rule))),
  };
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
});

function resultOf(finding: Finding, ruleIndex: number): object {
  const { rule, file, fix } = finding;
  const artifactLocation = { uri: uriOf(file) };
  const replacement = fix && { deletedRegion: regionOf(fix), insertedContent: { text: fix.text } };
  return {
    ruleId: rule,
    ruleIndex,
    level: levelOf(finding, 'note'),
    message: { text: fullMessage(finding) },
    locations: [{ physicalLocation: { artifactLocation, region: regionOf(finding) } }],
    fixes: replacement && [
      { artifactChanges: [{ artifactLocation, replacements: [replacement] }] },
    ],
  };
}

function uriOf(file: string): string {
  if (isAbsolute(file)) return pathToFileURL(file).href;
  const segments = file.replace(/^\.[\\/]/, '').split(/[\\/]/);
  return segments.map(encodeURIComponent).join('/');
}

const regionOf = ({ line, column, endLine, endColumn }: Omit<Place, 'file'>): object => ({
  startLine: line,
  startColumn: column,
  endLine,
  endColumn,
});
