import { byPosition, type Finding } from '../source/findings/finding.js';
import { own } from '../util/json.js';

/** For a live rule, the offline ones that find the same fault from the query alone. */
const SAME_CAUSE: Record<string, string[]> = {
  'result/absent-label': ['promql/dropped-label', 'widget/series-name'],
  'result/no-number': ['dataprime/no-number'],
};

/** The findings of check and verify, in order. A fault that both found is reported once. */
export function mergeFindings(offline: Finding[], live: Finding[]): Finding[] {
  const isRepeat = ({ rule, location, severity }: Finding): boolean =>
    offline.some(
      (earlier) =>
        earlier.location === location &&
        earlier.severity === severity &&
        (earlier.rule === rule || own(SAME_CAUSE, rule)?.includes(earlier.rule)),
    );
  return [...offline, ...live.filter((finding) => !isRepeat(finding))].sort(byPosition);
}
