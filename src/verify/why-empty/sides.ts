import type { Series } from '../../coralogix/metrics.js';
import type { Binary } from '../../promql/ast.js';
import { matcherText } from '../../promql/strings.js';
import { listOf } from '../../util/words.js';

/** Says so if no series on the left has a partner on the right. Both sides have series. */
export function whyUnmatched(
  { operator, matching }: Binary,
  left: Series[],
  right: Series[],
): string | undefined {
  const listed = new Set(matching?.labels.map(({ text }) => text));
  const isCompared = (label: string): boolean =>
    matching?.on ? listed.has(label) : label !== '__name__' && !listed.has(label);
  const labelsOf = (side: Series[]): string[] =>
    [...new Set(side.flatMap(({ metric }) => Object.keys(metric)))].filter(isCompared).sort();
  const keyOf = ({ metric }: Series): string => {
    const labels = Object.keys(metric).filter(isCompared).sort();
    return `{${labels.map((label) => matcherText(label, '=', metric[label] ?? '')).join(', ')}}`;
  };
  const [leftKeys, rightKeys] = [left.map(keyOf), new Set(right.map(keyOf))];
  if (leftKeys.some((key) => rightKeys.has(key))) return undefined;

  const [leftLabels, rightLabels] = [labelsOf(left), labelsOf(right)];
  const shared = leftLabels.filter((label) => rightLabels.includes(label));
  const subject = `The two sides of "${operator.text}" share no`;
  if (shared.length === leftLabels.length && shared.length === rightLabels.length) {
    const [example] = rightKeys;
    return `${subject} label values: the left has series such as ${leftKeys[0]}, and the right ${example}. Leave the labels that differ out of the match, with ignoring(...) or sum by (...).`;
  }
  const named = (labels: string[]): string => listOf(labels, 'and') || 'none';
  return `${subject} ${shared.length > 0 ? 'set of ' : ''}labels: the left has ${named(leftLabels)}, and the right has ${named(rightLabels)}. Aggregate both by the same labels, or match with on(${shared.join(', ')}).`;
}
