import { CxError } from '../source/findings/errors.js';
import type { Problem } from '../source/findings/finding.js';
import type { Viewer } from '../viewer/viewer.js';
import { INSPECTIONS } from './inspections/index.js';
import type { Evidence } from './inspections/inspection.js';
import { sampleOf } from './sample.js';
import type { Verdict } from './verdict.js';

/** Adds what the inspections find. One that cannot be finished takes away a pass, and nothing else. */
export async function inspected(viewer: Viewer, verdict: Verdict): Promise<Verdict> {
  const { request, data, problems, findings = [] } = verdict;
  if (!request || request.site.hidden || data === 'unknown' || problems.length > 0) return verdict;
  const evidence: Evidence = {
    viewer,
    request,
    hasData: data === 'found',
    sample: () => sampleOf(viewer.client, request),
  };
  const results = await Promise.allSettled(INSPECTIONS.map((inspect) => inspect(evidence)));
  const found = results.flatMap((result) => (result.status === 'fulfilled' ? result.value : []));
  const errors = results.flatMap((result): unknown[] =>
    result.status === 'rejected' ? [result.reason] : [],
  );
  for (const error of errors) if (!(error instanceof CxError)) throw error;

  // A note on the whole dashboard is said once, however many queries meet it.
  const isNote = ({ rule, pointer }: Problem): boolean =>
    rule === 'server/skipped' && pointer === '';
  const result = {
    ...verdict,
    findings: [...findings, ...found.filter((problem) => !isNote(problem))],
    notes: [...(verdict.notes ?? []), ...found.filter(isNote).map(({ message }) => message)],
  };
  const [error] = errors;
  if (!(error instanceof CxError) || data !== 'found') return result;
  return {
    ...result,
    data: 'unknown',
    reason: `It runs, but what it shows could not be checked: ${error.message}`,
  };
}
