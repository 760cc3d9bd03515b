import { labelValues } from '../coralogix/metrics.js';
import { located } from '../dashboard/layout.js';
import type { Dashboard } from '../dashboard/model.js';
import { site, type QuerySite } from '../dashboard/queries.js';
import type { Term, Variable, VariableSource } from '../dashboard/variables.js';
import { selectorText } from '../promql/strings.js';
import { CxError } from '../source/findings/errors.js';
import type { Problem } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import { MetricNames, type Doubt } from './metric-names.js';
import { fieldValuesSite, labelLookup, optionsFrom, regexSelector } from '../viewer/options.js';
import { verifyQuery } from './query.js';
import type { Viewer } from '../viewer/viewer.js';
import { failed, verdictOnError, type Verdict } from './verdict.js';

// Variables and filters name metrics, labels and fields without any query text.

export interface Task {
  site: QuerySite;
  verify: () => Promise<Verdict>;
}

const NO_VALUES = 'The variable has no values to offer.';

const at = (pointer: Pointer, doubt: Doubt | undefined): Problem[] =>
  doubt ? [{ ...doubt, level: 'error', pointer }] : [];

export function lookupTasks(viewer: Viewer, variable: Variable): Task[] {
  const { name, source, pointer } = variable;
  const task = (text: string, place: Pointer, verify: () => Promise<Verdict>): Task => ({
    site: site('promql', text, place, { owner: { kind: 'variable', title: name, pointer } }),
    verify: () => verify().catch((error: unknown) => verdictOnError(error, text, place)),
  });
  switch (source.kind) {
    case 'fieldValues': {
      const query = fieldValuesSite(variable, source);
      // Our query's positions mean nothing in the user's file.
      const unplaced = (verdict: Verdict): Verdict => ({
        ...verdict,
        problems: verdict.problems.map(({ target, ...problem }) => problem),
      });
      return [{ site: query, verify: () => verifyQuery(viewer, query).then(unplaced) }];
    }
    case 'labelValues': {
      const written = [source.metric, source.label].flatMap((term) => (term ? [textOf(term)] : []));
      return [
        task(`label_values(${written.join(', ')})`, source.label.pointer, () =>
          verifyLabelValues(viewer, name, source),
        ),
      ];
    }
    case 'metricNames':
    case 'labelNames': {
      const text = `${source.kind === 'metricNames' ? 'metrics' : 'label_names'}(${source.metricRegex})`;
      return [
        task(text, source.pointer, async () => {
          const sent = regexSelector(source);
          const doubt = await new MetricNames(viewer.client, viewer.rangeOf()).doubtPattern(sent);
          return doubt
            ? failed(sent, ...at(source.pointer, doubt))
            : { sent, data: 'found', problems: [] };
        }),
      ];
    }
    default:
      return [];
  }
}

const textOf = ({ node }: Term): string =>
  node.variableName ? `\${${node.variableName}}` : (node.stringValue ?? '');

async function verifyLabelValues(
  viewer: Viewer,
  name: string,
  source: Extract<VariableSource, { kind: 'labelValues' }>,
): Promise<Verdict> {
  const names = new MetricNames(viewer.client, viewer.rangeOf());
  const { label, metric, filterLabels, selector } = await labelLookup(
    viewer,
    source,
    optionsFrom(viewer, [name]),
  );
  const sent = `label_values(${[selector, label].filter(Boolean).join(', ')})`;
  const unknownMetric = metric === undefined ? undefined : await names.doubtMetric(metric);
  if (unknownMetric) return failed(sent, ...at(source.metric?.pointer ?? '', unknownMetric));

  const places = [source.label, ...source.filters.map((filter) => filter.label)];
  const doubts = await Promise.all(
    [label, ...filterLabels].map((each) =>
      names.doubtLabel(each, [metric && selectorText(metric)]),
    ),
  );
  const problems = doubts.flatMap((doubt, index) => at(places[index]?.pointer ?? '', doubt));
  if (problems.length > 0) return failed(sent, ...problems);
  const values = await labelValues(viewer.client, label, selector, viewer.rangeOf());
  return values.length > 0
    ? { sent, data: 'found', problems }
    : { sent, data: 'none', reason: NO_VALUES, problems };
}

/** A filter on a label that nothing has filters nothing. The widgets still work, so it is a warning. */
export async function filterProblems(viewer: Viewer, dashboard: Dashboard): Promise<Problem[]> {
  const names = new MetricNames(viewer.client, viewer.rangeOf());
  const problems = located(dashboard.filters, '/filters').map(
    async ({ node, pointer: filter }): Promise<Problem[]> => {
      const label = node.source?.metrics?.label;
      const pointer = `${filter}/source/metrics/label`;
      try {
        const doubt = label ? await names.doubtLabel(label, [undefined]) : undefined;
        return doubt ? [{ ...doubt, level: 'warning', pointer }] : [];
      } catch (error) {
        if (!(error instanceof CxError)) throw error;
        return [
          {
            rule: 'server/skipped',
            level: 'info',
            pointer,
            message: `This label could not be looked up: ${error.message}`,
          },
        ];
      }
    },
  );
  return (await Promise.all(problems)).flat();
}
