import { SEVERITIES, type Severity } from '../../../source/findings/finding.js';
import { jsonText } from '../encode.js';
import { ciFormat, fullMessage } from './ci.js';
import { fingerprintsOf, pathFrom } from './fingerprints.js';

const GITLAB_SEVERITIES: Record<Severity, string> = {
  [SEVERITIES.error]: 'major',
  [SEVERITIES.warning]: 'minor',
  [SEVERITIES.info]: 'info',
};

/** A code quality report. GitLab shows findings that share a fingerprint as one. */
export const gitlab = ciFormat(({ findings }) => {
  // Paths start at the repository's root, even if the job has changed folder.
  const root = process.env.CI_PROJECT_DIR ?? '.';
  const fingerprints = fingerprintsOf(findings, root);
  const issues = findings.map((finding, index) => ({
    description: fullMessage(finding),
    check_name: finding.rule,
    fingerprint: fingerprints[index],
    severity: GITLAB_SEVERITIES[finding.severity],
    location: { path: pathFrom(root, finding.file), lines: { begin: finding.line } },
  }));
  return jsonText(issues);
});
