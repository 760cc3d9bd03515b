import { LIVE_RULES, OFFLINE_RULES } from '../../check/catalog.js';
import type { Example } from '../../check/rule.js';
import { SEVERITIES, type Finding } from '../../source/findings/finding.js';
import type { QueryReport } from '../../verify/report.js';

/** What the formats for CI systems are written from. */
export interface CiReport {
  findings: Finding[];
  /** The name of every file that was read. */
  names: string[];
  strict: boolean;
  /** Passed along, so that a command with no findings does not load the rules. */
  describeRule: (id: string) => RuleDescription;
}

export interface RuleDescription {
  /** Markdown, as in the docs. */
  why: string;
  example?: Example;
}

/** The findings that only these formats have. */
const REPORT_RULES: Record<string, string> = {
  'query/empty': 'The query ran and returned no data, so a viewer sees an empty widget.',
  'query/unchecked': 'The query could not be checked, so it is not known to work.',
  'server/unchecked': "Coralogix's own check could not be asked.",
};

export function describeRule(id: string): RuleDescription {
  const offline = OFFLINE_RULES.find((rule) => rule.id === id);
  return offline ?? { why: LIVE_RULES[id] ?? REPORT_RULES[id] ?? id };
}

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
