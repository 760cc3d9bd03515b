import { LIVE_RULES, OFFLINE_RULES, type Described } from '../../src/check/catalog.js';

const LEVELS = { error: 'Error', warning: 'Warning', info: 'Note' };
const FRAMES = {
  file: ['', 'a file'],
  plan: ['yaml', 'a plan'],
  widget: ['yaml', "a plan's widget"],
  json: ['json', 'dashboard JSON'],
  jsonWidget: ['json', "a widget's JSON"],
  promql: ['promql', 'a gauge'],
  dataprime: ['text', 'a table'],
};

export function rulesPage(): string[] {
  return [
    '# Rules',
    'Each rule is shown at its usual severity. [Checking](checking.md) says what the severities mean, and how to change one.',
    ...OFFLINE_RULES.toSorted((a, b) => (a.id < b.id ? -1 : 1)).flatMap(ruleBlocks),
    '## With a tenant or a snapshot',
    [
      '| Rule | Meaning |',
      '|---|---|',
      ...Object.entries(LIVE_RULES).map(([id, meaning]) => `| \`${id}\` | ${meaning} |`),
    ].join('\n'),
  ];
}

function ruleBlocks({ id, level, why, example }: Described): string[] {
  const [language, where] = FRAMES[example.in];
  const code = (text: string): string => `\`\`\`${language}\n${text}\n\`\`\``;
  return [
    `## ${id}`,
    `${LEVELS[level]}. ${why}`,
    `Wrong, in ${where}:`,
    code(example.wrong),
    'Right:',
    code(example.right),
  ];
}
