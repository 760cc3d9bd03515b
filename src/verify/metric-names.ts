import type { Client } from '../coralogix/client.js';
import { labelNames, labelValues, metricNames } from '../coralogix/metrics.js';
import { selectorText } from '../promql/strings.js';
import { formatDuration, rangeEndingAt, secondsIn, type TimeRange } from '../util/duration.js';
import type { Problem } from '../source/findings/finding.js';
import { didYouMean, listOf } from '../util/words.js';

/** A name that was seen this recently is real, however quiet it is now. */
export const LOOK_BACK_SECONDS = 30 * 86_400;
const MOST_LISTED = 12;

/** What is wrong with a name, without its place. */
export type NameFault = Pick<Problem, 'rule' | 'message' | 'help'>;

/** Looks names up, because a query on an invented one answers 200. */
export class MetricNames {
  readonly wide: TimeRange;

  constructor(
    private readonly client: Client,
    private readonly range: TimeRange,
  ) {
    this.wide = rangeEndingAt(range.end, Math.max(LOOK_BACK_SECONDS, secondsIn(range)));
  }

  async metricFault(metric: string): Promise<NameFault | undefined> {
    const isIn = async (range: TimeRange): Promise<boolean> =>
      (await labelValues(this.client, '__name__', selectorText(metric), range)).includes(metric);
    if ((await isIn(this.range)) || (await isIn(this.wide))) return undefined;
    // The whole list may be too big to be had, and the verdict stands without it.
    const known = await metricNames(this.client, this.range).catch(() => []);
    const ignore =
      'If it is not emitted yet, ignore promql/unknown-metric on the widget or in cx.yaml.';
    return {
      rule: 'promql/unknown-metric',
      message: `There is no metric ${metric} in the last ${this.lookBack}.`,
      help:
        didYouMean(metric, known) ??
        extensionsOf(metric, known) ??
        `Find its name with: cx metrics search --name TEXT. ${ignore}`,
    };
  }

  /** For a selector that picks its metrics by regex. */
  async patternFault(selector: string): Promise<NameFault | undefined> {
    for (const range of [this.range, this.wide]) {
      if ((await labelNames(this.client, selector, range)).length > 0) return undefined;
    }
    const help = 'Find the names with: cx metrics search --name TEXT';
    return {
      rule: 'promql/unknown-metric',
      message: `No metric matches this in the last ${this.lookBack}.`,
      help,
    };
  }

  /** The label must be on at least one of `selectors`; undefined stands for every series. */
  async labelFault(
    label: string,
    selectors: (string | undefined)[],
  ): Promise<NameFault | undefined> {
    const distinct = [...new Set(selectors)];
    let known: string[] = [];
    for (const range of [this.range, this.wide]) {
      known = (
        await Promise.all(distinct.map((selector) => labelNames(this.client, selector, range)))
      ).flat();
      if (known.includes(label)) return undefined;
    }
    const others = [...new Set(known)].filter((name) => name !== '__name__').sort();
    const named = distinct.filter((selector) => selector !== undefined);
    const subject =
      named.length < distinct.length
        ? 'No metric has the'
        : `${listOf(named, 'and')} ${named.length > 1 ? 'have' : 'has'} no`;
    const list =
      others.length > 0 && others.length <= MOST_LISTED
        ? `The labels are ${listOf(others, 'and')}.`
        : undefined;
    return {
      rule: 'promql/unknown-label',
      message: `${subject} label ${label}.`,
      help:
        didYouMean(label, others) ?? list ?? 'List the labels with: cx metrics get-labels METRIC',
    };
  }

  private get lookBack(): string {
    return formatDuration(secondsIn(this.wide));
  }
}

/** Forgetting a suffix such as `_bucket` or `_seconds_total` is too many letters for a typo. */
function extensionsOf(metric: string, known: string[]): string | undefined {
  const longer = known.filter((name) => name.startsWith(`${metric}_`)).slice(0, 3);
  return longer.length > 0 ? `Did you mean ${listOf(longer)}?` : undefined;
}
