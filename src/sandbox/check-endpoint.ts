import { checkModel } from '../check/check.js';
import type { ServerIssue } from '../coralogix/dashboards.js';
import type { Dashboard } from '../dashboard/model.js';
import { SEVERITIES, type Level } from '../source/findings/finding.js';

/** The rules that Coralogix's check is known to apply, at its levels, and its words where they were recorded. */
const SERVER_RULES: Record<string, [level: Level, words?: string]> = {
  'layout/missing-id': ['error'],
  'layout/section-id': ['error'],
  'layout/duplicate-id': ['error', 'duplicate widget id found'],
  'variable/missing-id': ['warning', 'id is required'],
  'widget/pie-groups': ['error', 'group_names cannot be empty'],
  'variable/undefined': ['error'],
};

const DOES_NOT_COMPILE =
  /^(promql|dataprime)\/(syntax|type|regex|severity|unknown-function|unknown-name)$/;

export function issuesIn(dashboard: Dashboard): ServerIssue[] {
  return checkModel(dashboard).flatMap(({ rule, pointer, message, level: ours }) => {
    const [level, words] =
      SERVER_RULES[rule] ?? (ours === 'error' && DOES_NOT_COMPILE.test(rule) ? [ours] : []);
    return level
      ? [
          {
            severity: SEVERITIES[level],
            message: words ? `${words}: ${message}` : message,
            location: pointer,
          },
        ]
      : [];
  });
}
