import { equalityMatchers, matcherText, selectorText } from '../promql/strings.js';
import type { Metric } from '../telemetry/snapshot.js';
import type { Targets } from './answers.js';
import { labelLike, metricLike, tidyNumber, type RecipeChoice } from './recipe-choice.js';

// The names that Prometheus clients, OpenTelemetry, Micrometer, gRPC and span metrics give to served requests.
const COUNTERS = [
  /(^|_)http_(server_)?requests?(_count)?_total$/,
  /(^|_)grpc_server_handled_total$/,
  /(^|_)calls(_total)?$/,
  /(^|_)(requests?|responses?)(_count)?_total$/,
];
const DURATIONS = [
  /(^|_)http_(server_)?(requests?_)?(duration|latency|seconds)/,
  /(^|_)g?rpc_server_(handling|duration|call_duration)/,
  /^((traces_)?span_?metrics_)?(duration|latency)(_|$)/,
  /(^|_)(requests?|response)_(duration|latency|time)/,
];
/** Calls that the service makes, and those of its metrics endpoint, its database or a machine's disks. */
const NOT_SERVED = /^node_|client|outgoing|outbound|upstream|promhttp|_sd_|(^|_)db_/;

const ROUTES = [
  /^(http_)?route$/,
  /^(uri|handler|endpoint|path|http_target)$/,
  /^(grpc|rpc)_method$/,
  /^(span_name|operation)$/,
];
const STATUSES = [
  /^(http_)?(response_)?status(_code)?$/,
  /^(response_)?code$/,
  /grpc_(status_)?code$/,
  /^(outcome|result|status_class)$/,
  /status|code$/,
];
const GRPC_FAULTS = {
  named: 'Unknown|DeadlineExceeded|Unimplemented|Internal|Unavailable|DataLoss',
  capital: 'UNKNOWN|DEADLINE_EXCEEDED|UNIMPLEMENTED|INTERNAL|UNAVAILABLE|DATA_LOSS',
  numbered: '2|4|12|13|14|15',
};
const PER_SECOND: Record<string, number> = {
  seconds: 1,
  milliseconds: 1e3,
  microseconds: 1e6,
  nanoseconds: 1e9,
};
const DEFAULT_SUCCESS = 99.9;
const DEFAULT_LATENCY = 0.5;

/** The label and regex that pick the server's failures. The label's values tell the convention, whatever it is called. */
function failuresOf(metric: Metric): [label: string, regex: string] | undefined {
  const named = STATUSES.flatMap((pattern) => labelLike(metric, pattern) ?? []);
  for (const label of [...named, ...Object.keys(metric.labels).filter((name) => name !== 'le')]) {
    const values = metric.labels[label]?.values ?? [];
    const all = (pattern: RegExp): boolean =>
      values.length > 0 && values.every((value) => pattern.test(value));
    if (all(/^[1-5](\d\d|xx)$|^0$/i) && values.some((value) => value.startsWith('2'))) {
      return [label, '5..'];
    }
    if (!named.includes(label)) continue;
    if (all(/^STATUS_CODE_/)) return [label, 'STATUS_CODE_ERROR'];
    if (/rpc/.test(label + metric.name)) {
      if (all(/^\d+$/)) return [label, GRPC_FAULTS.numbered];
      if (all(/^[A-Z_]+$/) && values.length > 1) return [label, GRPC_FAULTS.capital];
      return [label, `${GRPC_FAULTS.named}|${GRPC_FAULTS.capital}`];
    }
    if (values.some((value) => /^(ok|success|unset|error|fail)/i.test(value))) {
      return [label, '(?i)(server_)?error|fail(ed|ure)?|timeout'];
    }
    if (values.length === 0 || all(/^\d{3}$/)) return [label, '5..'];
  }
  return undefined;
}

/** Span metrics count the calls that a service makes too. */
function servedMatch({ match, labels }: Metric): Record<string, string> {
  return labels.span_kind?.values?.includes('SPAN_KIND_SERVER')
    ? { ...match, span_kind: 'SPAN_KIND_SERVER' }
    : match;
}

export function requestRecipes(all: Metric[], targets: Targets): RecipeChoice[] {
  const metrics = all.filter(({ name, idle }) => !NOT_SERVED.test(name) && !idle);
  const timed = metricLike(
    metrics.filter(({ type }) => type === 'histogram' || type === 'summary'),
    ...DURATIONS,
  );
  const counters = [
    metricLike(
      metrics.filter(({ type }) => type === 'counter'),
      ...COUNTERS,
    ),
    timed,
  ].filter((each) => each !== undefined);
  const counter = counters.find(failuresOf) ?? counters[0];
  if (!counter) return [];

  const of = (metric: Metric): Record<string, unknown> => ({
    match: servedMatch(metric),
    by: labelLike(metric, ...ROUTES) ?? [],
  });
  const counted = {
    metric: counter === timed ? `${counter.name}_count` : counter.name,
    ...of(counter),
  };
  const picks: RecipeChoice[] = [{ use: 'traffic', with: counted, topic: 'traffic', rank: 90 }];
  const [label, regex] = failuresOf(counter) ?? [];
  if (label && regex) {
    const target = targets.success ?? DEFAULT_SUCCESS;
    picks.push({
      use: 'errors',
      with: {
        ...counted,
        failed: { [label]: { regex } },
        target,
        alarm: tidyNumber(Math.max(target / 2, 100 - 10 * (100 - target))),
      },
      topic: 'errors',
      rank: 100,
    });
    const matchers = equalityMatchers(servedMatch(counter));
    const slo = {
      good: selectorText(counted.metric, [...matchers, matcherText(label, '!~', regex)]),
      total: selectorText(counted.metric, matchers),
      target,
    };
    if (targets.success) picks.push({ use: 'slo-events', with: slo, topic: 'errors', rank: 80 });
  }
  if (timed?.type === 'histogram') {
    const unit = timed.unit && timed.unit in PER_SECOND ? timed.unit : 'seconds';
    const target = tidyNumber((targets.latency ?? DEFAULT_LATENCY) * (PER_SECOND[unit] ?? 1));
    const settings = { metric: timed.name, ...of(timed), unit, target, alarm: 2 * target };
    picks.push({
      use: 'latency',
      with: settings,
      topic: 'latency',
      rank: 95,
      without: labelLike(timed, ...ROUTES) ? [] : ['Slowest 5%'],
    });
  }
  return picks;
}
