import { byPosition, isError, type Finding } from '../source/findings/finding.js';
import { own } from '../util/json.js';

/** For a live rule, the offline ones that find the same fault from the query alone. */
const SAME_CAUSE: Record<string, string[]> = {
  'result/absent-label': ['promql/dropped-label', 'widget/series-name'],
  'result/no-number': ['dataprime/no-number'],
};

/** For a live rule, the offline one that can only suspect its fault. A query may have several of these. */
const CONFIRMS: Record<string, string> = { 'dataprime/unknown-field': 'dataprime/missing-field' };

/** The findings of check and verify, in order. A fault that both found is reported once. */
export function mergeFindings(offline: Finding[], live: Finding[]): Finding[] {
  const merged = [...offline];
  for (const finding of live) {
    if (offline.some((earlier) => repeats(finding, earlier))) continue;
    const index = merged.findIndex((earlier) => confirms(finding, earlier));
    // The check knows what the query made, so its advice is the better one.
    if (index >= 0) merged[index] = { ...finding, help: merged[index]?.help ?? finding.help };
    else merged.push(finding);
  }
  return merged.sort(byPosition);
}

const repeats = (live: Finding, offline: Finding): boolean =>
  live.location === offline.location &&
  live.severity === offline.severity &&
  (live.rule === offline.rule || (own(SAME_CAUSE, live.rule) ?? []).includes(offline.rule));

/** Whether the live finding proves what the offline one suspects of the same text. */
const confirms = (live: Finding, offline: Finding): boolean =>
  own(CONFIRMS, live.rule) === offline.rule &&
  live.location === offline.location &&
  byPosition(live, offline) === 0 &&
  (isError(live) || live.severity === offline.severity);
