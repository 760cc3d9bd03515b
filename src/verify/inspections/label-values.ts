import type { Client } from '../../coralogix/client.js';
import { labelValues } from '../../coralogix/metrics.js';
import { slotsOf } from '../../dashboard/substitute.js';
import {
  metricOf,
  nodesOf,
  selectorsOf,
  type Expression,
  type Matcher,
  type Selector,
} from '../../promql/ast.js';
import { parsePromql } from '../../promql/parse.js';
import { matcherText, selectorText } from '../../promql/strings.js';
import type { Problem } from '../../source/findings/finding.js';
import type { TimeRange } from '../../util/duration.js';
import { MetricNames } from '../metric-names.js';
import { differsInSpelling } from '../near-miss.js';
import { boundMistake, regexMistakes, valueMistakes, type Mistake } from '../values/mistakes.js';
import { alternativesOf, literalOf, matchedBy } from '../values/patterns.js';
import { describeMistake, withoutRepeats } from '../values/problem.js';
import type { Inspection } from './inspection.js';

const BOUND_LABELS = ['le', 'quantile'];
/** Other labels may mix numbers and words, as a version does with "canary". */
const OF_ONE_KIND = /status|code|level|severity/i;

interface Use {
  metric: string;
  selector: Selector;
  matcher: Matcher;
  /** Matchers on the same label that add to this one. */
  companions: Matcher[];
}

interface Found {
  mistakes: Mistake[];
  values: string[];
  range: TimeRange;
}

/** A fallback, a negation or another alternative gives data whatever a matcher says, so each is looked up. */
export const inspectLabelValues: Inspection = async ({ viewer: { client }, request }) => {
  const { site, filled } = request;
  const root = site.language === 'promql' && parsePromql(filled.text).root;
  if (!root) return [];
  const slots = slotsOf('promql', site.text);
  const isWrittenOut = ({ matcher }: Use): boolean => {
    const { start, end } = filled.originalSpan(matcher);
    return !slots.some((slot) => slot.start < end && slot.end > start);
  };
  const problems = usesIn(root)
    .filter(isWrittenOut)
    .map(async (use): Promise<Problem[]> => {
      const { label, operator, value } = use.matcher;
      const isBound = BOUND_LABELS.includes(label.text) && !operator.startsWith('!');
      const { mistakes, ...seen } = await (isBound ? inBounds : inValues)(
        client,
        use,
        filled.range,
      );
      const withRegex = (pattern: string): string =>
        matcherText(label.text, operator.startsWith('!') ? '!~' : '=~', pattern);
      return mistakes.map((mistake) => ({
        ...describeMistake(mistake, {
          ...seen,
          subject: `${label.text} of ${use.metric}`,
          withRegex,
        }),
        pointer: site.pointer,
        target: filled.originalSpan(value),
      }));
    });
  return withoutRepeats((await Promise.all(problems)).flat());
};

function usesIn(root: Expression): Use[] {
  const unions = nodesOf(root)
    .filter((node) => node.kind === 'binary' && node.operator.text === 'or')
    .map(selectorsOf);
  return selectorsOf(root).flatMap((selector) => {
    const metric = metricOf(selector)?.text;
    if (metric === undefined) return [];
    // `a{le="1"} or a{le="1.0"}` covers two spellings on purpose.
    const twins = unions
      .filter((union) => union.includes(selector))
      .flat()
      .filter((other) => metricOf(other)?.text === metric);
    const nearby = [selector, ...twins].flatMap(({ matchers }) => matchers);
    return selector.matchers
      .filter(({ label, value }) => label.text !== '__name__' && !/^(\.[*+])?$/.test(value.value))
      .map((matcher) => ({
        metric,
        selector,
        matcher,
        companions: nearby.filter(
          (other) =>
            other !== matcher &&
            other.label.text === matcher.label.text &&
            other.operator.startsWith('!') === matcher.operator.startsWith('!'),
        ),
      }));
  });
}

const isRegex = ({ operator }: Matcher): boolean => operator.endsWith('~');

const namedBy = (matcher: Matcher, values: string[]): string[] =>
  isRegex(matcher)
    ? matchedBy(matcher.value.value, values)
    : values.filter((value) => value === matcher.value.value);

async function inValues(client: Client, use: Use, viewed: TimeRange): Promise<Found> {
  const { metric, matcher, companions } = use;
  async function over(range: TimeRange): Promise<Found> {
    const values = await labelValues(client, matcher.label.text, selectorText(metric), range);
    const covered = companions.flatMap((other) => namedBy(other, values));
    const mistakes = isRegex(matcher)
      ? regexMistakes(matcher.value.value, values, covered)
      : valueMistakes([matcher.value.value], values, covered);
    const isEvidence = ({ kind }: Mistake): boolean =>
      values.length > 0 && (kind !== 'type' || OF_ONE_KIND.test(matcher.label.text));
    return { mistakes: mistakes.filter(isEvidence), values, range };
  }
  const recent = await over(viewed);
  if (recent.mistakes.length === 0 && recent.values.length > 0) return recent;
  const wide = await over(new MetricNames(client, viewed).wide);
  const areSiblings = await Promise.all(
    wide.mistakes.map((mistake) => isSibling(client, matcher.label.text, mistake, wide.range)),
  );
  return { ...wide, mistakes: wide.mistakes.filter((_, index) => !areSiblings[index]) };
}

/** If another metric has both `order` and `orders`, they are two things, and one has no errors yet. */
async function isSibling(
  client: Client,
  label: string,
  { kind, written, meant }: Mistake,
  range: TimeRange,
): Promise<boolean> {
  if (kind !== 'near-miss' || meant === undefined || differsInSpelling(written, meant))
    return false;
  const metricsWith = (value: string): Promise<string[]> =>
    labelValues(client, '__name__', `{${matcherText(label, '=', value)}}`, range);
  const withWritten = await metricsWith(written);
  if (withWritten.length === 0) return false;
  return (await metricsWith(meant)).some((metric) => withWritten.includes(metric));
}

/** Services that share a metric's name may have other buckets, so the other matchers count. */
async function inBounds(client: Client, use: Use, range: TimeRange): Promise<Found> {
  const { metric, selector, matcher, companions } = use;
  const others = selector.matchers
    .filter(({ label }) => ![matcher.label.text, '__name__'].includes(label.text))
    .map(({ label, operator, value }) => matcherText(label.text, operator, value.value));
  const values = await labelValues(client, matcher.label.text, selectorText(metric, others), range);
  const { value } = matcher.value;
  const covered = [matcher, ...companions].flatMap((each) => namedBy(each, values));
  const written = isRegex(matcher)
    ? alternativesOf(value).map((each) => literalOf(each) ?? each)
    : [value];
  // A regex that finds one bound may list others for other services.
  if (values.length === 0 || namedBy(matcher, values).length > 0)
    return { mistakes: [], values, range };
  const mistakes = written
    .map((each) => boundMistake(each, values))
    .filter(({ meant }) => meant === undefined || !covered.includes(meant));
  return { mistakes: mistakes.slice(0, 1), values, range };
}
