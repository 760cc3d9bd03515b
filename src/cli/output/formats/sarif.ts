import { isAbsolute } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Finding, Place } from '../../../source/findings/finding.js';
import { readPackageJson } from '../../../util/package.js';
import type { RuleDescription } from '../ci-report.js';
import { jsonText } from '../encode.js';
import { ciFormat, fullMessage, levelOf } from './ci.js';
import { fingerprintsOf } from './fingerprints.js';

/** Not `primaryLocationLineHash`: GitHub's upload action adds that, and warns of each value that is not its own. */
const FINGERPRINT_KEY = 'findingHash/v1';

export const sarif = ciFormat(({ findings, describeRule }) => {
  const ids = [...new Set(findings.map(({ rule }) => rule))];
  const rules = ids.map((id) => ruleOf(id, describeRule(id)));
  const { version } = readPackageJson('package.json') as { version: string };
  const fingerprints = fingerprintsOf(findings, '.');
  const run = {
    tool: { driver: { name: 'cx-dashboards', version, semanticVersion: version, rules } },
    columnKind: 'utf16CodeUnits',
    results: findings.map((finding, index) => ({
      ...resultOf(finding, ids.indexOf(finding.rule)),
      partialFingerprints: { [FINGERPRINT_KEY]: fingerprints[index] },
    })),
  };
  return jsonText({
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  });
});

function ruleOf(id: string, { why, example }: RuleDescription): object {
  // A link to another page of the docs would lead nowhere.
  const description = why.replace(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, '$1');
  const [firstSentence] = description.split(/(?<=\.) (?=[A-Z`])/);
  const help = (code: (text: string) => string): string => {
    const examples = example ? ['Wrong:', code(example.wrong), 'Right:', code(example.right)] : [];
    return [description, ...examples].join('\n\n');
  };
  return {
    id,
    shortDescription: { text: firstSentence },
    fullDescription: { text: description },
    help: { text: help((text) => text), markdown: help((text) => `\`\`\`\n${text}\n\`\`\``) },
  };
}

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
