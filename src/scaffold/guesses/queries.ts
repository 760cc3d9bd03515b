import { selectorText } from '../../promql/strings.js';
import { serviceMatchers } from '../../telemetry/service-keys.js';
import type { Signal } from './signals.js';
import { IN_USE, YES_OR_NO } from './topics.js';

export const CHART_WINDOW = '${__rate_interval}';
export const TILE_WINDOW = '5m';
const MOST_GROUPS = 10;
const NOT_A_GROUP =
  /^(le|quantile|job|instance|env|environment|service|service_name|pod|namespace|(cx|k8s)_\w+)$/;
/** Labels whose values a snapshot may not list, though they are the parts that people ask about. */
const PART = /^(db|database|datname|cmd|command|queue|topic|cache|pool|consumer_?group)$/;

export const seriesOf = ({ metric }: Signal, suffix = ''): string =>
  selectorText(metric.name + suffix, serviceMatchers(metric));

export const rateOf = (signal: Signal, window: string, suffix = ''): string =>
  `rate(${seriesOf(signal, suffix)}[${window}])`;

export function aggregate(
  operation: string,
  operand: string,
  ...by: (string | undefined)[]
): string {
  const labels = by.filter(Boolean).join(', ');
  return labels ? `${operation} by (${labels}) (${operand})` : `${operation}(${operand})`;
}

/** A label with a value such as `total` holds its own sum, so adding over it would count twice. */
export const subtotalLabelOf = ({ metric }: Signal): string | undefined =>
  Object.keys(metric.labels).find((label) => {
    const values = metric.labels[label]?.values ?? [];
    return values.length > 1 && values.some((value) => /^_?(total|all)$/i.test(value));
  });

/** The label to draw a line for each value of. */
export function groupOf(signal: Signal): string | undefined {
  const labels = Object.entries(signal.metric.labels).filter(
    ([label]) => /^[a-zA-Z_]\w*$/.test(label) && !NOT_A_GROUP.test(label),
  );
  const few = labels.find(
    ([, { values = [], more }]) => !more && values.length > 1 && values.length <= MOST_GROUPS,
  );
  const part = labels.find(([label, { more }]) => more && PART.test(label));
  return subtotalLabelOf(signal) ?? (few ?? part)?.[0];
}

/** Only things in use are known to add up. Every replica may report the same queue, size or share. */
export function operationOf({ stem, metric }: Signal): 'sum' | 'min' | 'max' {
  if (YES_OR_NO.test(stem) || /(^|_)(free|available|remaining)(_|$)/.test(stem)) return 'min';
  const isDerived = /(^|_)(avg|average|mean|ratio|percent\w*|pct|time|duration|age|lag)(_|$)/;
  return !metric.unit && IN_USE.test(stem) && !isDerived.test(stem) ? 'sum' : 'max';
}
