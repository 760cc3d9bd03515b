import { REPLICA_LABELS } from '../../telemetry/service-keys.js';
import type { Metric, SpanSource } from '../../telemetry/snapshot.js';
import { isObject, own, type Json, type JsonObject } from '../../util/json.js';
import type { Targets } from '../answers.js';
import { labelsMatching, matches, matching, metricsMatching } from '../patterns.js';
import { planUnitOf, tidyNumber, unitsPerSecond } from '../units.js';
import type { RecipeCondition, RecipeFinder } from './format.js';

/** What a recipe's parameters are found in. */
export interface Evidence {
  anchor?: Metric;
  rows?: SpanSource;
  metrics: Metric[];
  targets: Targets;
}

/** `earlier` holds the parameters that were found before this one. */
export function find(
  finder: RecipeFinder,
  evidence: Evidence,
  earlier: JsonObject,
): Json | undefined {
  const { anchor, rows, metrics, targets } = evidence;
  if (finder.target)
    return own({ ...targets }, finder.target) === undefined
      ? undefined
      : targetOf(finder, evidence);
  if (finder.opposite) return oppositeOf(own(earlier, finder.opposite));
  if (finder.metric) return metricsMatching(finder.metric, metrics)[0]?.name;
  if (anchor && finder.sibling) return siblingOf(anchor, finder.sibling, metrics);
  if (anchor) return inAnchor(finder, anchor);
  return rows && inRows(finder, rows);
}

/** The value of a parameter that was not found. */
export function fallbackOf(finder: RecipeFinder, evidence: Evidence): Json | undefined {
  return finder.target && finder.assume !== undefined
    ? targetOf(finder, evidence)
    : finder.otherwise;
}

export const fitsOneOf = (conditions: RecipeCondition[], anchor: Metric): boolean =>
  conditions.some((condition) => conditionOn(anchor, condition).length > 0);

function siblingOf(
  { name }: Metric,
  { from, to }: NonNullable<RecipeFinder['sibling']>,
  metrics: Metric[],
): string | undefined {
  const wordStarts = [...name.matchAll(/(?<=^|_)[^_]/g)].map(({ index }) => index);
  const stemLength = wordStarts.find((start) => matches(from, name.slice(start)));
  if (stemLength === undefined) return undefined;
  const stem = name.slice(0, stemLength);
  const family = metrics.filter((each) => each.name !== name && each.name.startsWith(stem));
  return matching(to, family, (each) => each.name.slice(stemLength))[0]?.name;
}

function inAnchor(finder: RecipeFinder, anchor: Metric): Json | undefined {
  const { name, type } = anchor;
  if (finder.anchor === 'name') return name;
  if (finder.anchor === 'counter')
    return type === 'histogram' || type === 'summary' ? `${name}_count` : name;
  if (finder.anchor === 'unit') return planUnitOf(anchor);
  if (finder.anchor === 'replica') return labelsMatching(REPLICA_LABELS, anchor)[0];
  if (finder.label) return labelsMatching(finder.label, anchor)[0];
  const fitting = (finder.oneOf ?? finder.allOf ?? []).flatMap((condition) =>
    conditionOn(anchor, condition),
  );
  const chosen = finder.oneOf ? fitting.slice(0, 1) : fitting;
  return chosen.length > 0
    ? Object.fromEntries(chosen.flatMap((each) => Object.entries(each)))
    : undefined;
}

function conditionOn(
  anchor: Metric,
  { label, metric, all, some, unlisted, is }: RecipeCondition,
): JsonObject[] {
  if (metric && !matches(metric, anchor.name)) return [];
  if (!label) return [{}];
  const fitting = labelsMatching(label, anchor).flatMap((name): JsonObject[] => {
    const { values = [], more = false } = anchor.labels[name] ?? {};
    if (unlisted !== undefined && unlisted !== more) return [];
    const hits = values.filter((value) => matches(some, value));
    if (all && (values.length === 0 || !values.every((value) => matches(all, value)))) return [];
    return some && hits.length === 0 ? [] : [{ [name]: is ?? hits }];
  });
  return fitting.slice(0, 1);
}

function inRows(
  { rows, field, seen }: RecipeFinder,
  { match, tier, errorCondition, fields }: SpanSource,
): Json | undefined {
  // Rows reach the archive late.
  const window = tier === 'archive' ? '15m' : '5m';
  if (rows) return { match, tier, window, failed: errorCondition }[rows];
  if (field) {
    const texts = fields.filter(({ types }) => types.includes('string'));
    return matching(field, texts, ({ path }) => path)[0]?.path;
  }
  const values = fields.find(({ path }) => path === seen?.field)?.values ?? [];
  return Object.entries(seen?.gives ?? {}).find(([, patterns]) =>
    values.some((value) => matches(patterns, value)),
  )?.[0];
}

function oppositeOf(conditions: Json | undefined): Json | undefined {
  if (!isObject(conditions)) return undefined;
  return Object.fromEntries(
    Object.entries(conditions).map(([label, condition]) => [label, { not: condition }]),
  );
}

function targetOf(
  { target, assume, times = 1, colors }: RecipeFinder,
  { targets, anchor }: Evidence,
): Json | undefined {
  const given = (target && targets[target]) ?? assume;
  if (given === undefined) return undefined;
  const scale = target === 'throughput' ? 1 : unitsPerSecond(anchor);
  // However large the share that may fail, a band below it must remain.
  const value = tidyNumber(
    target === 'success' ? Math.max(given / 2, 100 - times * (100 - given)) : given * times * scale,
  );
  const [below, above] = colors ?? [];
  return below && above ? { 0: below, [value]: above } : value;
}
