import { labelValues } from '../../coralogix/metrics.js';
import { severityName } from '../../dataprime/ast.js';
import { selectorText } from '../../promql/strings.js';
import { compileRe2, escapeRegex, re2Fault } from '../../util/regex.js';
import type { Request } from '../../viewer/request.js';
import type { Viewer } from '../../viewer/viewer.js';
import { fieldValues } from '../field-values.js';
import { MetricNames } from '../metric-names.js';
import { subjectText, type Comparison, type Subject } from './comparisons.js';

export interface KnownValues {
  /** The values of the label on the query's metric, or of the field. Empty if they cannot all be had. */
  here: string[];
  /** With the label's values on every other metric. */
  anywhere: string[];
}

/** Looks further back, and at other metrics, only while `isEnough` says no. */
export async function knownValues(
  { client }: Viewer,
  { filled: { range }, tier }: Request,
  subject: Subject,
  isEnough: (values: string[]) => boolean,
): Promise<KnownValues> {
  if ('field' in subject) {
    const { values, isComplete } = await fieldValues(client, { ...subject, tier, range });
    const here = isComplete ? values : [];
    return { here, anywhere: here };
  }
  const { label, metric } = subject;
  const selector = metric && selectorText(metric);
  const recent = await labelValues(client, label, selector, range);
  if (isEnough(recent)) return { here: recent, anywhere: recent };
  const { wide } = new MetricNames(client, range);
  const [here, anywhere] = await Promise.all([
    labelValues(client, label, selector, wide),
    labelValues(client, label, undefined, wide),
  ]);
  return { here, anywhere };
}

/** Whether the comparison, with this value in it, matches any of `known`. */
export function matchesAny(
  { subject, match, around = ['', ''] }: Comparison,
  value: string,
  known: string[],
): boolean {
  if (subjectText(subject) === '$m.severity') return known.includes(severityName(value));
  if (match === 'text')
    return (
      /[*?]/.test(value) || known.some((each) => each.toLowerCase().includes(value.toLowerCase()))
    );
  if (known.includes(around.join(value))) return true;
  if (match === 'equal') return false;
  // Whether Coralogix escapes a value under =~ is not known, so either reading will do.
  const patterns = new Set([escapeRegex(value), value].map((text) => around.join(text)));
  return [...patterns].some((pattern) => {
    if (pattern === escapeRegex(value) || re2Fault(pattern)) return false;
    const regex = compileRe2(pattern);
    return known.some((each) => regex.matches(each));
  });
}
