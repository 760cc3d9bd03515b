import { applyOverrides, findingIn, type LoadedDashboard } from '../../dashboard/loaded.js';
import type { Finding } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { subjectOf } from '../subject.js';
import { fieldProblems } from './fields.js';
import { metricProblems } from './metrics.js';
import { rateOfGaugeProblems } from './rate-of-gauge.js';

/** The names in a dashboard that the snapshots do not have, or that it misreads. */
export function checkTelemetry(loaded: LoadedDashboard, snapshots: Snapshot[]): Finding[] {
  if (snapshots.length === 0) return [];
  const subject = subjectOf(loaded.dashboard);
  const problems = [
    ...metricProblems(subject, snapshots),
    ...fieldProblems(subject, snapshots),
    ...rateOfGaugeProblems(subject, snapshots),
  ];
  return applyOverrides(loaded, problems).map((problem) => findingIn(loaded, problem));
}
