import type { Widget } from '../dashboard/model.js';

const GOOD_WHEN_HIGH = /\b(success(ful)?|availability|uptime|apdex)\b/i;
const BAD_WHEN_HIGH = /\b(errors?|failures?|failed|5xx|dead[- ]?letters?|dlq)\b/i;
/** Words that turn the meaning around, as in "Error budget left" or "Time since last success". */
const REVERSING =
  /\b(budget|free|no|non|not|without|since|last|between|left|remaining|age|latency|duration|time)\b/i;

export const isSloWidget = (title: string): boolean =>
  /\b(SL[OI]s?|error budget|budget left|burn rate)\b/i.test(title);

/** Which end of a gauge is healthy, when its title leaves no doubt. */
export function healthyEnd({ title = '' }: Widget): 'top' | 'bottom' | undefined {
  const [good, bad] = [GOOD_WHEN_HIGH.test(title), BAD_WHEN_HIGH.test(title)];
  if (good === bad || REVERSING.test(title)) return undefined;
  return good ? 'top' : 'bottom';
}
