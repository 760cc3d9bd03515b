import { counterReads, gaugeAdvice } from '../../promql/counter-reads.js';
import type { Problem } from '../../source/findings/finding.js';
import type { Snapshot } from '../../telemetry/snapshot.js';
import { inQuery } from '../in-query.js';
import type { Subject } from '../subject.js';

const LEVEL =
  /_(depth|length|lag|backlog|active|in_?flight|in_progress|in_use|pending|current|available|free|ratio|percent(age)?|utilization|temperature|celsius|goroutines)(_(bytes|seconds|requests|connections|sessions|jobs|messages))?$/;

export function rateOfGaugeProblems({ promql }: Subject, snapshots: Snapshot[]): Problem[] {
  return promql.flatMap(({ site, root }) =>
    counterReads(root)
      .filter(({ metric }) => snapshots.some((snapshot) => isGaugeIn(snapshot, metric.text)))
      .map((read): Problem => ({
        rule: 'promql/rate-of-gauge',
        level: 'warning',
        message: `The snapshot shows that ${read.metric.text} goes up and down, and ${read.call.text}() takes every fall for a counter's restart.`,
        help: gaugeAdvice(read),
        ...inQuery(site, read.metric),
      })),
  );
}

/** A snapshot calls every metric a gauge that is not named like a counter, so its type needs a second sign. */
function isGaugeIn({ metrics, hints }: Snapshot, name: string): boolean {
  const metric = metrics.find(({ series }) => series.includes(name));
  if (!metric) return false;
  if (metric.type === 'summary') return metric.name === name;
  const declared = hints?.metrics.find((each) => each.name.replaceAll('.', '_') === name)?.type;
  if (declared) return declared === 'gauge';
  return metric.type === 'gauge' && LEVEL.test(name);
}
