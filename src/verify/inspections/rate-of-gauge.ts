import type { Client } from '../../coralogix/client.js';
import { instantQuery, samplesOf } from '../../coralogix/metrics.js';
import { counterReads, gaugeAdvice, type CounterRead } from '../../promql/counter-reads.js';
import { parsePromql } from '../../promql/parse.js';
import { equalityMatchers, matcherText, selectorText } from '../../promql/strings.js';
import { CxError } from '../../source/findings/errors.js';
import type { Problem } from '../../source/findings/finding.js';
import { goesUpAndDown } from '../values/counter.js';
import { withoutRepeats } from '../values/problem.js';
import type { Inspection } from './inspection.js';

const WINDOW = '3h';
const MOST_SERIES = 3;

/** `rate` takes every fall for a restart, so on a gauge it draws a plausible line that means nothing. */
export const inspectRateOfGauge: Inspection = async ({ viewer, request, hasData }) => {
  const { site, filled } = request;
  const root = site.language === 'promql' && hasData && parsePromql(filled.text).root;
  if (!root) return [];
  const problems = counterReads(root).map(async (read): Promise<Problem[]> => {
    const { call, metric } = read;
    if (metric.text.endsWith('_bucket')) return [];
    if (!(await isGauge(viewer.client, read, filled.range.end))) return [];
    return [
      {
        rule: 'promql/rate-of-gauge',
        level: 'warning',
        pointer: site.pointer,
        target: filled.originalSpan(metric),
        message: `${metric.text} went up and down in the last ${WINDOW}, and ${call.text}() takes every fall for a counter's restart.`,
        help: gaugeAdvice(read),
      },
    ];
  });
  return withoutRepeats((await Promise.all(problems)).flat());
};

async function isGauge(client: Client, read: CounterRead, time: Date): Promise<boolean> {
  const metric = read.metric.text;
  const mostFallen = (matchers: string[]): string =>
    `topk(${MOST_SERIES}, resets(${selectorText(metric, matchers)}[${WINDOW}]) > 2)`;
  const own = read.selector.matchers
    .filter(({ label }) => label.text !== '__name__')
    .map(({ label, operator, value }) => matcherText(label.text, operator, value.value));
  // All widgets on a metric share the first request, but the whole metric may be too big to read.
  const anywhere = await instantQuery(client, mostFallen([]), time).catch((error: unknown) => {
    if (error instanceof CxError && error.kind === 'invalid') return undefined;
    throw error;
  });
  if (anywhere?.length === 0) return false;
  const falling = await instantQuery(client, mostFallen(own), time);
  const series = await Promise.all(
    falling.map(({ metric: labels }) =>
      instantQuery(client, `${selectorText(metric, equalityMatchers(labels))}[${WINDOW}]`, time),
    ),
  );
  const isNamedAsCounter = /_(total|sum|count)$/.test(metric);
  return series.flat().some((each) => {
    const samples = samplesOf(each).map(([, value]) => Number(value));
    return goesUpAndDown(samples, isNamedAsCounter);
  });
}
