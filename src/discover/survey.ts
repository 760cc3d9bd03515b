import type { Client } from '../coralogix/client.js';
import { instantQuery, labelSets, type Series } from '../coralogix/metrics.js';
import { matcherText, selectorText } from '../promql/strings.js';
import { serviceMatchers } from '../telemetry/service-keys.js';
import type { Scope } from '../telemetry/snapshot.js';
import type { TimeRange } from '../util/duration.js';
import { escapeRegex } from '../util/regex.js';
import type { NameSurvey } from './families.js';
import { unlessRefused } from './refusals.js';
import { isListedLabel, sortedSet } from './values.js';

const MOST_SERIES = 10_000;
const SAMPLE_PER_NAME = 10;
const MOST_LABEL_QUERIES = 6;
const FIRST_LABELS = /^le$|status|code|env|route|method/;

/** Metric names that one selector picks. */
export interface NameGroup {
  scope: Scope;
  /** Picks the same series as `scope` and `names` together, and may be shorter. */
  selector: string;
  names: string[];
}

type Labels = Series['metric'];

export function selectorOf(scope: Scope, names?: string[]): string {
  const byName = names ? [matcherText('__name__', '=~', names.map(escapeRegex).join('|'))] : [];
  return selectorText(undefined, [...byName, ...serviceMatchers(scope)]);
}

/** Reads the labels of every name in a group, in a number of requests that does not grow with it. */
export async function surveyGroup(
  client: Client,
  group: NameGroup,
  range: TimeRange,
): Promise<NameSurvey[]> {
  const { scope, selector, names } = group;
  const ask = (query: string): Promise<Series[] | undefined> =>
    unlessRefused(instantQuery(client, query, range.end));
  const [counts, active] = await Promise.all([
    ask(`count by (__name__) (${selector})`),
    ask(`count by (__name__) (${selector} != 0)`),
  ]);
  const sizes = new Map(counts?.map(({ metric, value }) => [metric.__name__, Number(value?.[1])]));
  const nonZero = new Set(active?.map(({ metric }) => metric.__name__));
  const surveys = new Map(
    names.map((name): [string, NameSurvey] => {
      const idle = active !== undefined && sizes.has(name) && !nonZero.has(name);
      return [name, { name, scope, labels: new Map(), partial: true, complete: new Set(), idle }];
    }),
  );
  const record = ({ __name__: name = '', ...labels }: Labels): void => {
    const known = surveys.get(name)?.labels;
    for (const [label, value] of Object.entries(labels)) {
      known?.set(label, (known.get(label) ?? new Set()).add(value));
    }
  };

  const small = smallest(names, sizes);
  if (small.length > 0) {
    const ofSmall = small.length === names.length ? selector : selectorOf(scope, small);
    // Twice the budget, because the range also holds series that have ended.
    const sets = await unlessRefused(labelSets(client, ofSmall, range, 2 * MOST_SERIES));
    sets?.forEach(record);
    if (sets && sets.length < 2 * MOST_SERIES) {
      const read = new Set(small);
      for (const survey of surveys.values()) survey.partial = !read.has(survey.name);
    }
  }

  const large = [...surveys.values()].filter(({ partial }) => partial);
  if (large.length > 0) {
    const ofLarge =
      large.length === names.length
        ? selector
        : selectorOf(
            scope,
            large.map(({ name }) => name),
          );
    for (const { metric } of (await ask(`topk by (__name__) (${SAMPLE_PER_NAME}, ${ofLarge})`)) ??
      []) {
      record(metric);
    }
    const completions = labelsToComplete(large).map(async (label) => {
      const rows = await ask(`count by (__name__, ${label}) (${ofLarge})`);
      for (const { metric } of rows ?? []) record(metric);
      if (rows) for (const { complete } of large) complete.add(label);
    });
    await Promise.all(completions);
  }
  return [...surveys.values()];
}

/** The names whose series can all be read, so that one huge metric does not crowd out the rest. */
function smallest(names: string[], sizes: Map<string | undefined, number>): string[] {
  const sizeOf = (name: string): number => sizes.get(name) ?? 1;
  let total = 0;
  return [...names]
    .sort((a, b) => sizeOf(a) - sizeOf(b))
    .filter((name) => (total += sizeOf(name)) <= MOST_SERIES);
}

function labelsToComplete(surveys: NameSurvey[]): string[] {
  return sortedSet(surveys.flatMap(({ labels }) => [...labels.keys()]))
    .filter((label) => /^[a-zA-Z_]\w*$/.test(label) && isListedLabel(label))
    .sort((a, b) => Number(FIRST_LABELS.test(b)) - Number(FIRST_LABELS.test(a)))
    .slice(0, MOST_LABEL_QUERIES);
}
