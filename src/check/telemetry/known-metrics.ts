import type { MatchOperator } from '../../promql/ast.js';
import { didYouMean, listOf, nearest } from '../../util/words.js';
import { metricPrefix, SERVICE_LABELS } from '../../telemetry/service-keys.js';
import type { Metric, Snapshot } from '../../telemetry/snapshot.js';
import type { NameProblem } from './name-problem.js';

const MOST_LISTED = 12;
const TYPO_TOLERANCE = 0.12;

/** The series that a selector, variable or filter reads. What a variable decides is left out. */
export interface Selection {
  metric?: string;
  matchers: { label: string; operator: MatchOperator; value: string }[];
}

interface Scope {
  snapshots: Snapshot[];
  /** Whether the selection reads nothing but what these snapshots describe. */
  isCertain: boolean;
}

/** Resolves metrics and labels against snapshots, each of which saw only one service. */
export class KnownMetrics {
  private readonly bySeries: Map<Snapshot, Map<string, Metric>>;

  constructor(private readonly snapshots: Snapshot[]) {
    const index = ({ metrics }: Snapshot): Map<string, Metric> =>
      new Map(metrics.flatMap((metric) => metric.series.map((name) => [name, metric] as const)));
    this.bySeries = new Map(snapshots.map((snapshot) => [snapshot, index(snapshot)]));
  }

  metricProblem(selection: Selection): NameProblem | undefined {
    const { metric } = selection;
    const { snapshots, isCertain } = this.scopeOf(selection);
    if (
      metric === undefined ||
      snapshots.length === 0 ||
      snapshots.some(({ moreMetrics }) => moreMetrics)
    )
      return undefined;
    const known = snapshots.flatMap((snapshot) => [...(this.bySeries.get(snapshot)?.keys() ?? [])]);
    if (known.includes(metric)) return undefined;
    const longer = known.filter((name) => name.startsWith(`${metric}_`)).slice(0, 3);
    const typoOf = nearest(metric, known, TYPO_TOLERANCE);
    const meant = longer.length > 0 ? listOf(longer) : typoOf;
    const advice = isCertain
      ? (didYouMean(metric, known) ?? 'If it is new, run cx discover again.')
      : "If it is another service's, add that snapshot with --telemetry, or select that service.";
    return {
      rule: 'promql/unknown-metric',
      level: isCertain || meant ? 'error' : 'warning',
      message: `There is no metric ${metric} in the snapshot of ${listOf(snapshots.map(({ service }) => service))}.`,
      help: meant ? `Did you mean ${meant}?` : advice,
    };
  }

  /** The label must be on at least one of `selections`. */
  labelProblem(label: string, selections: Selection[]): NameProblem | undefined {
    const found = selections.map((selection) => this.metricsOf(selection));
    if (found.length === 0 || found.some((metrics) => metrics.length === 0)) return undefined;
    const metrics = found.flat();
    const known = [...new Set(metrics.flatMap(({ labels }) => Object.keys(labels)))].sort();
    if (label === '__name__' || known.includes(label) || metrics.some(({ partial }) => partial))
      return undefined;
    const names = [...new Set(selections.flatMap(({ metric }) => metric ?? []))];
    const isNamed = selections.every(({ metric }) => metric !== undefined);
    const subject = isNamed
      ? `${listOf(names, 'and')} ${names.length > 1 ? 'have' : 'has'} no`
      : 'No metric has the';
    const meant = didYouMean(label, known);
    const isCertain = selections.every((selection) => this.scopeOf(selection).isCertain);
    return {
      rule: 'promql/unknown-label',
      level: isCertain || (isNamed && meant) ? 'error' : 'warning',
      message: `${subject} label ${label} in the snapshot.`,
      help:
        meant ??
        (known.length > 0 && known.length <= MOST_LISTED
          ? `The labels are ${listOf(known, 'and')}.`
          : 'If it is new, run cx discover again.'),
    };
  }

  private metricsOf(selection: Selection): Metric[] {
    const { snapshots } = this.scopeOf(selection);
    const { metric } = selection;
    if (metric !== undefined)
      return snapshots.flatMap((snapshot) => this.bySeries.get(snapshot)?.get(metric) ?? []);
    return snapshots.some(({ moreMetrics }) => moreMetrics)
      ? []
      : snapshots.flatMap(({ metrics }) => metrics);
  }

  private scopeOf({ metric, matchers }: Selection): Scope {
    const ofService = matchers.filter(({ label }) => SERVICE_LABELS.includes(label));
    const selected = this.snapshots.filter(({ service }) =>
      ofService.some(
        ({ operator, value }) =>
          !operator.startsWith('!') && value.split('/').at(-1) === service && !value.includes('|'),
      ),
    );
    if (selected.length > 0) return { snapshots: selected, isCertain: true };
    if (ofService.length > 0) return { snapshots: [], isCertain: false };
    const isCertain = this.snapshots.some(({ service }) =>
      metric?.startsWith(metricPrefix(service)),
    );
    return { snapshots: this.snapshots, isCertain };
  }
}
