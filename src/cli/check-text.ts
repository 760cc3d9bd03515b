import type { CheckReport } from '../deploy/check-inputs.js';
import { plural } from '../source/words.js';
import { findingsText, isNote, tally } from './findings-text.js';
import type { Paint } from './terminal.js';

export function checkText({ findings, files, dashboards }: CheckReport, showNotes: boolean, paint: Paint): string {
  const shown = findings.filter((finding) => showNotes || !isNote(finding) || finding.rule === 'server/skipped');
  const hidden = findings.length - shown.length;
  const counts = tally(findings);
  const valid = `${dashboards === 1 ? 'Dashboard is' : `${dashboards} dashboards are`} valid (no issues)`;
  const summary = counts ? `${counts} in ${plural(dashboards, 'dashboard')}.` : paint('green', valid);
  const notes = hidden > 0 && paint('dim', `${plural(hidden, 'note')} on style; show with --notes.`);
  return [findingsText(shown, files, paint), summary, notes].filter(Boolean).join('\n');
}
