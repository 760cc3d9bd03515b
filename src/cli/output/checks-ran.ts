import { listOf, plural } from '../../util/words.js';
import { oneLine } from './terminal.js';

/** How far Coralogix's own check got. */
export interface ServerCoverage {
  /** How many dashboards it judged. */
  answered: number;
  skippedBecause: string | undefined;
}

export interface ChecksRan {
  dashboards: number;
  snapshots: number;
  server?: ServerCoverage;
}

/** "Valid" means little without knowing who was asked. `hasNote` is whether a note above says why the server was not. */
export function checksRanText(
  { dashboards, snapshots, server }: ChecksRan,
  hasNote = false,
): string {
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
    const reason = hasNote ? 'see the note above.' : oneLine(skippedBecause);
    return `${checked} ${rest} skipped: ${reason}`;
  }
  return answered > 0 ? checked : `${checked} Coralogix was not asked.`;
}
