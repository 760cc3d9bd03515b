import type { CheckReport } from '../../workspace/check-inputs.js';
import type { Finding } from '../../source/findings/finding.js';
import { listOf, plural } from '../../util/words.js';
import { findingsText, isNote, tally } from './findings-text.js';
import type { FoldCounter } from './folding.js';
import { oneLine, type Paint } from './terminal.js';

export interface Report extends CheckReport {
  folds?: FoldCounter;
  /** The sentence on which checks ran. */
  checks: string;
}

/** How far Coralogix's own check got. */
export interface ServerCoverage {
  /** How many dashboards it judged. */
  answered: number;
  skippedBecause: string | undefined;
}

export const shownOf = (findings: Finding[], showNotes: boolean): Finding[] =>
  findings.filter((finding) => showNotes || !isNote(finding) || finding.rule === 'server/skipped');

export function checkText(
  { findings, files, names, folds, checks }: Report,
  { notes: showNotes, quiet }: { notes: boolean; quiet: boolean },
  paint: Paint,
): string {
  const dashboards = names.length;
  const shown = shownOf(findings, showNotes);
  const fixable = shown.filter(({ fix }) => fix).length;
  const hidden = findings.length - shown.length + (showNotes ? 0 : (folds?.omitted.info ?? 0));
  const counts = tally(findings, folds);
  const valid = `${dashboards === 1 ? 'Dashboard is' : `${dashboards} dashboards are`} valid (no issues)`;
  const summary = counts
    ? `${counts} in ${plural(dashboards, 'dashboard')}.${fixable > 0 ? ` --fix corrects ${fixable}.` : ''}`
    : paint('green', valid);
  const notes =
    hidden > 0 && !quiet && paint('dim', `${plural(hidden, 'note')} on style; show with --notes.`);
  return [findingsText(shown, files, paint, folds), summary, notes, paint('dim', checks)]
    .filter(Boolean)
    .join('\n');
}

/** "Valid" means little without knowing who was asked. */
export function checksText(dashboards: number, snapshots: number, server?: ServerCoverage): string {
  const { answered = 0, skippedBecause } = server ?? {};
  const ran = ['the offline rules'];
  if (snapshots > 0) ran.push(plural(snapshots, 'telemetry snapshot'));
  if (answered > 0) {
    const share = answered < dashboards ? ` (${answered} of ${dashboards} dashboards)` : '';
    ran.push(`Coralogix's own check${share}`);
  }
  const checked = `Checked with ${listOf(ran, 'and')}.`;
  if (skippedBecause) {
    const rest = answered > 0 ? 'The rest were' : "Coralogix's own check was";
    return `${checked} ${rest} skipped: ${oneLine(skippedBecause)}`;
  }
  return answered > 0 ? checked : `${checked} Coralogix was not asked.`;
}
