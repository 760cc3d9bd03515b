import type { Metric, MetricType, MetricUnit, Scope } from '../telemetry/snapshot.js';
import { labelDimension, sortedSet } from './values.js';
import { ascending } from '../util/collections.js';

/** What was seen of the series that share one name. */
export interface NameSurvey {
  name: string;
  scope: Scope;
  labels: Map<string, Set<string>>;
  /** Whether only some of its series were read. */
  partial: boolean;
  /** The labels whose values were all read, even so. */
  complete: Set<string>;
  idle: boolean;
}

const UNITS: [RegExp, MetricUnit][] = [
  [/_(nanoseconds|nsec|ns)$/, 'nanoseconds'],
  [/_(microseconds|usec|us)$/, 'microseconds'],
  [/_(milliseconds|millis|msec|ms)$/, 'milliseconds'],
  [/_(seconds|sec|s)$/, 'seconds'],
  [/_(bytes|By)$/, 'bytes'],
  [/_(ratio|utilization(_1)?)$/, 'ratio'],
  [/_percent(age)?$/, 'percent'],
];

/** OpenTelemetry's older conventions time these in milliseconds, and some exporters add no unit. */
const BARE_MILLISECONDS = /^(http|rpc)_(server|client)_duration$/;

/** Coralogix has no metadata endpoint, so types and units come from names and labels. */
export function familiesOf(surveys: NameSurvey[]): Metric[] {
  const byName = new Map(surveys.map((survey) => [survey.name, survey]));
  const families = new Map<string, { name: string; type: MetricType; members: NameSurvey[] }>();
  for (const survey of surveys) {
    const [name, type] = familyOf(survey.name, byName);
    const family = families.get(`${name} ${type}`) ?? { name, type, members: [] };
    family.members.push(survey);
    families.set(`${name} ${type}`, family);
  }
  return [...families]
    .sort(([a], [b]) => ascending(a, b))
    .map(([, { name, type, members }]) => metricFrom(name, type, members));
}

function familyOf(name: string, all: Map<string, NameSurvey>): [string, MetricType] {
  const base = name.replace(/_(bucket|sum|count)$/, '');
  if (base !== name && all.get(`${base}_bucket`)?.labels.has('le')) return [base, 'histogram'];
  const hasTotals = all.has(`${base}_sum`) && all.has(`${base}_count`);
  const hasQuantiles = all.get(base)?.labels.has('quantile');
  if (base === name ? hasQuantiles : !name.endsWith('_bucket') && (hasTotals || hasQuantiles)) {
    return [base, 'summary'];
  }
  return [name, /_total(_(By|bytes|s|ms|us|ns|1))?$/.test(name) ? 'counter' : 'gauge'];
}

function unitOf(name: string, type: MetricType): MetricUnit | undefined {
  const stem = name.replace(/_(total|max)$/, '');
  if (/_per_[a-zA-Z]+$/.test(stem)) return undefined;
  // OpenTelemetry's unit "1" is a ratio or a plain count, and only the name tells which.
  if (type === 'gauge' && /_(ratio|fraction)_1$/.test(stem)) return 'ratio';
  if (type === 'histogram' && BARE_MILLISECONDS.test(name)) return 'milliseconds';
  return UNITS.find(([suffix]) => suffix.test(stem))?.[1];
}

function metricFrom(name: string, type: MetricType, members: NameSurvey[]): Metric {
  const unit = unitOf(name, type);
  const labels = sortedSet(members.flatMap((member) => [...member.labels.keys()])).map((label) => {
    const having = members.filter((member) => member.labels.has(label));
    const values = having.flatMap((member) => [...(member.labels.get(label) ?? [])]);
    const isPartial = having.some(({ partial, complete }) => partial && !complete.has(label));
    return [label, labelDimension(label, values, isPartial)] as const;
  });
  // An unused summary's quantiles are NaN rather than zero, so its count decides.
  const count = members.find((member) => member.name === `${name}_count`);
  return {
    name,
    type,
    ...(unit && { unit }),
    series: sortedSet(members.map((member) => member.name)),
    ...(members[0]?.scope ?? { match: {} }),
    labels: Object.fromEntries(labels),
    ...((count ? [count] : members).every(({ idle }) => idle) && { idle: true }),
    ...(members.some(({ partial }) => partial) && { partial: true }),
  };
}
