import type { CheckReport } from '../../workspace/check-inputs.js';
import type { Finding } from '../../source/findings/finding.js';
import { plural } from '../../util/words.js';
import { checksRanText, type ChecksRan } from './checks-ran.js';
import { findingsText, isNote, tally } from './findings-text.js';
import type { FoldCounter } from './folding.js';
import { isSkippedStep } from './quiet.js';
import type { Paint } from './terminal.js';

export interface Report extends CheckReport {
  folds?: FoldCounter;
  checks: ChecksRan;
}

export const shownOf = (findings: Finding[], showNotes: boolean): Finding[] =>
  findings.filter((finding) => showNotes || !isNote(finding) || isSkippedStep(finding));

export function checkText(
  { findings, files, names, folds, checks }: Report,
  { notes: showNotes, quiet }: { notes: boolean; quiet: boolean },
  paint: Paint,
): string {
  const dashboards = names.length;
  const shown = shownOf(findings, showNotes);
  const fixable = shown.filter(({ fix }) => fix).length;
  const hidden =
    findings.length - shown.length + (showNotes ? 0 : (folds?.omissions.byLevel.info ?? 0));
  const counts = tally(findings, folds);
  const valid = `${dashboards === 1 ? 'Dashboard is' : `${dashboards} dashboards are`} valid (no issues)`;
  const summary = counts
    ? `${counts} in ${plural(dashboards, 'dashboard')}.${fixable > 0 ? ` --fix corrects ${fixable}.` : ''}`
    : paint('green', valid);
  const notes =
    hidden > 0 && !quiet && paint('dim', `${plural(hidden, 'note')} on style; show with --notes.`);
  const ran = checksRanText(checks, shown.some(isSkippedStep));
  return [findingsText(shown, files, paint, folds), summary, notes, paint('dim', ran)]
    .filter(Boolean)
    .join('\n');
}
