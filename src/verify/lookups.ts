import { site, type QuerySite } from '../dashboard/queries.js';
import type { Term, Variable, VariableSource } from '../dashboard/variables.js';
import { selectorText } from '../promql/strings.js';
import type { Problem } from '../source/findings/finding.js';
import type { Pointer } from '../util/pointer.js';
import { MetricNames, type NameFault } from './metric-names.js';
import { fieldValuesSite, labelLookup, optionsFrom, regexSelector } from '../viewer/options.js';
import { withOptionsJudged } from './variables/no-options.js';
import { verifyQuery } from './query.js';
import type { Viewer } from '../viewer/viewer.js';
import { failed, verdictOnError, type Verdict } from './verdict.js';

// Variables name metrics, labels and fields without any query text.

export interface Task {
  site: QuerySite;
  verify: () => Promise<Verdict>;
}

const at = (pointer: Pointer, fault: NameFault | undefined): Problem[] =>
  fault ? [{ ...fault, level: 'error', pointer }] : [];

export function lookupTasks(viewer: Viewer, variable: Variable): Task[] {
  return nameTasks(viewer, variable).map((task) => ({
    site: task.site,
    verify: async () => withOptionsJudged(viewer, task.site, await task.verify()),
  }));
}

function nameTasks(viewer: Viewer, variable: Variable): Task[] {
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
        request: undefined,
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
          const fault = await new MetricNames(viewer.client, viewer.rangeOf()).patternFault(sent);
          return fault
            ? failed(sent, ...at(source.pointer, fault))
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
  const unknownMetric = metric === undefined ? undefined : await names.metricFault(metric);
  if (unknownMetric) return failed(sent, ...at(source.metric?.pointer ?? '', unknownMetric));

  const places = [source.label, ...source.filters.map((filter) => filter.label)];
  const faults = await Promise.all(
    [label, ...filterLabels].map((each) =>
      names.labelFault(each, [metric && selectorText(metric)]),
    ),
  );
  const problems = faults.flatMap((fault, index) => at(places[index]?.pointer ?? '', fault));
  return problems.length > 0 ? failed(sent, ...problems) : { sent, data: 'found', problems };
}
