import type { Client } from '../coralogix/client.js';
import { samplesOf, type Series } from '../coralogix/metrics.js';
import type { QuerySite } from '../dashboard/queries.js';
import { metricOf, selectorsOf, type Expression, type Selector } from '../promql/ast.js';
import { labelUses, usesOver } from '../promql/label-uses.js';
import { parsePromql } from '../promql/parse.js';
import { matcherText, selectorText } from '../promql/strings.js';
import { formatDuration, secondsIn } from '../util/duration.js';
import type { Problem, Span } from '../source/findings/finding.js';
import { runPromql } from '../viewer/answer.js';
import type { Filled } from '../viewer/fill.js';
import type { Request } from '../viewer/request.js';
import { MetricNames, type NameFault } from './metric-names.js';
import { sloProblems } from './slo.js';
import { failed, unchecked, verdictOnError, wordAt, type Verdict } from './verdict.js';
import { explainPromql } from './why-empty/promql.js';

/** `text` is what runs. The names that are looked up are always those in the author's own text. */
export async function verifyPromql(
  client: Client,
  request: Request,
  text = request.filled.text,
): Promise<Verdict> {
  const { site, filled } = request;
  const { root } = parsePromql(filled.text);
  const [answer, names] = await Promise.allSettled([
    runPromql(client, site, { ...filled, text }),
    root ? unknownNames(new MetricNames(client, filled.range), root, site, filled) : [],
  ]);
  const problems = names.status === 'fulfilled' ? names.value : [];
  if (answer.status === 'rejected') {
    const verdict = verdictOnError(answer.reason, text, site.pointer, (said) =>
      spanOfParseError(said, filled),
    );
    return verdict.problems.length > 0 ? verdict : { ...verdict, problems };
  }
  problems.push(...sloProblems(request, root, answer.value));
  if (names.status === 'rejected') {
    const {
      reason,
      problems: [refusal],
    } = verdictOnError(names.reason, text, site.pointer);
    return unchecked(
      text,
      `It runs, but its names could not be looked up: ${reason ?? refusal?.message}`,
    );
  }
  if (!root)
    return unchecked(
      text,
      'It runs, but this tool cannot read it, so its names could not be looked up.',
    );
  if (
    answer.value.some(
      (series) =>
        samplesOf(series).some(([, value]) => value !== 'NaN') ||
        'histogram' in series ||
        'histograms' in series,
    )
  ) {
    return { sent: text, data: 'found', problems };
  }
  const reason =
    answer.value.length > 0
      ? 'Every value is NaN.'
      : `No data ${site.instant ? 'now' : `in the last ${formatDuration(secondsIn(filled.range))}`}.`;
  const verdict = { ...failed(text, ...problems), reason };
  if (problems.length > 0 || answer.value.length > 0) return verdict;
  const range = site.instant ? { ...filled.range, start: filled.range.end } : filled.range;
  const run = ({ start, end }: Span): Promise<Series[]> =>
    runPromql(client, site, { ...filled, text: text.slice(start, end) });
  return explainPromql({ client, root, range, run }, verdict);
}

function spanOfParseError(said: string, filled: Filled): Span | undefined {
  const [, line, column] = /(\d+):(\d+): parse error/.exec(said) ?? [];
  return line
    ? filled.originalSpan(wordAt(filled.text, Number(line) - 1, Number(column) - 1))
    : undefined;
}

/** A selector for the same metrics, without the matchers on other labels. */
function metricsOf(selector: Selector): string | undefined {
  const metric = metricOf(selector);
  if (metric) return selectorText(metric.text);
  const byName = selector.matchers.filter(({ label }) => label.text === '__name__');
  const matchers = byName.map(({ operator, value }) =>
    matcherText('__name__', operator, value.value),
  );
  return byName.some(({ operator }) => operator === '=~')
    ? selectorText(undefined, [...matchers, '__name__!=""'])
    : undefined;
}

async function unknownNames(
  names: MetricNames,
  root: Expression,
  site: QuerySite,
  filled: Filled,
): Promise<Problem[]> {
  const inQuery = (span: Span): Pick<Problem, 'pointer' | 'target'> => ({
    pointer: site.pointer,
    target: filled.originalSpan(span),
  });
  const at = (
    place: Pick<Problem, 'pointer' | 'target'>,
    fault: NameFault | undefined,
  ): Problem[] => (fault ? [{ ...fault, ...place, level: 'error' }] : []);

  const unknown = new Set<Selector>();
  const metrics = selectorsOf(root).map(async (selector) => {
    const [metric, pattern] = [metricOf(selector), metricsOf(selector)];
    const fault = metric
      ? await names.metricFault(metric.text)
      : pattern
        ? await names.patternFault(pattern)
        : undefined;
    if (fault) unknown.add(selector);
    return at(inQuery(metric ?? selector), fault);
  });

  const written = labelUses(root);
  const groups = site.groups
    .filter(({ node }) => !written.some(({ label }) => label.text === node))
    .flatMap(({ node, pointer }) =>
      usesOver([{ text: node, dynamic: false, start: 0, end: 0 }], [root]).map((use) => ({
        ...use,
        place: { pointer },
      })),
    );
  const labels = [...written.map((use) => ({ ...use, place: inQuery(use.label) })), ...groups].map(
    async (use) => ({
      ...use,
      fault: await names.labelFault(use.label.text, use.selectors.map(metricsOf)),
    }),
  );

  const [metricProblems, labelFaults] = await Promise.all([
    Promise.all(metrics),
    Promise.all(labels),
  ]);
  // A metric that does not exist has no labels, and that is one cause.
  const ofKnownMetrics = labelFaults.filter(
    ({ selectors }) => !selectors.some((selector) => unknown.has(selector)),
  );
  return [
    ...metricProblems.flat(),
    ...ofKnownMetrics.flatMap(({ place, fault }) => at(place, fault)),
  ];
}
