import { fromObservationField } from '../../../dashboard/fields.js';
import type { FiltersFilter } from '../../../dashboard/model.js';
import type { QuerySite } from '../../../dashboard/queries.js';
import { conjunctsOf, datasetOf, type Expression } from '../../../dataprime/ast.js';
import { keypathText } from '../../../dataprime/keypath.js';
import type { Span } from '../../../source/findings/finding.js';
import { inQuery } from '../../in-query.js';
import type { Rule } from '../../rule.js';
import type { Subject } from '../../subject.js';

const plan = (matchers: string): string =>
  `filters:\n  - { label: env, not: [dev] }\nsections:\n  - widgets:\n      - type: gauge\n        promql: sum(up${matchers})`;

/** A test of one label or field against fixed values, in a filter or in a query. */
interface Test {
  /** Such as `metrics env` or `logs $l.subsystemname`. */
  subject: string;
  negated: boolean;
  values: string[];
}

export const repeatsFilter: Rule = {
  id: 'widget/repeats-filter',
  level: 'warning',
  why: "Coralogix adds the dashboard's filters when it draws. A query that repeats one no longer follows the viewer's choice.",
  example: { in: 'plan', wrong: plan('{env!="dev"}'), right: plan('') },
  *check(subject) {
    const filters = (subject.dashboard.filters ?? [])
      .filter(({ enabled, scope }) => enabled !== false && !scope?.specificWidgets)
      .flatMap(filterTest);
    const reported = new Set<string>();
    for (const { site, span, test } of queryTests(subject, filters)) {
      const filter = filters.find((each) => each.subject === test.subject);
      const isRepeat =
        filter?.negated === test.negated &&
        test.values.some((value) => filter.values.includes(value));
      const isPinned = filter?.values.length === 0 && !test.negated;
      if (site.owner.kind === 'variable' || !(isRepeat || isPinned)) continue;
      const place = site.pointer + test.subject;
      if (reported.has(place)) continue;
      reported.add(place);
      const name = test.subject.split(' ')[1];
      yield {
        // The web app gives most dashboards open filters on logs, which their authors never chose.
        level: isRepeat || site.language === 'promql' ? 'warning' : 'info',
        message: isRepeat
          ? `The dashboard's filter on ${name} already does this.`
          : `This fixes ${name}, so any other choice in the dashboard's filter empties the widget.`,
        help: 'Leave it to the filter, or remove the filter.',
        ...inQuery(site, span),
      };
    }
  },
};

function filterTest({ source = {} }: FiltersFilter): Test[] {
  const { metrics, logs, spans } = source;
  const field = fromObservationField((logs ?? spans)?.observationField);
  const subject = metrics?.label
    ? `metrics ${metrics.label}`
    : field && `${spans ? 'spans' : 'logs'} ${keypathText(field)}`;
  const { equals, notEquals } = (metrics ?? logs ?? spans)?.operator ?? {};
  return subject
    ? [
        {
          subject,
          negated: notEquals !== undefined,
          values: (notEquals ?? equals)?.selection?.list?.values ?? [],
        },
      ]
    : [];
}

/** The queries' tests, leaving out most of those that no filter is about. */
function queryTests(
  { promql, dataprime }: Subject,
  filters: Test[],
): { site: QuerySite; span: Span; test: Test }[] {
  const tests = [];
  const ofMetrics = filters.filter(({ subject }) => subject.startsWith('metrics '));
  const labels = new Set(ofMetrics.map(({ subject }) => subject.slice('metrics '.length)));
  for (const { site, matchers } of promql) {
    for (const span of matchers) {
      const { label, operator, value } = span;
      if (
        !labels.has(label.text) ||
        value.dynamic ||
        (operator.endsWith('~') && !/^[\w|-]+$/.test(value.value))
      )
        continue;
      const test = {
        subject: `metrics ${label.text}`,
        negated: operator.startsWith('!'),
        values: value.value.split('|'),
      };
      tests.push({ site, span, test });
    }
  }
  for (const { site, root } of filters.length > ofMetrics.length ? dataprime : []) {
    for (const stage of root.stages) {
      for (const span of stage.kind === 'filter' ? conjunctsOf(stage.condition) : [])
        for (const test of conditionTest(span, datasetOf(root))) tests.push({ site, span, test });
    }
  }
  return tests;
}

function conditionTest(node: Expression, dataset: string): Test[] {
  if (node.kind === 'unary' && node.operator === '!')
    return conditionTest(node.operand, dataset).map((test) => ({
      ...test,
      negated: !test.negated,
    }));
  const isEquality = node.kind === 'binary' && ['==', '!='].includes(node.operator.text);
  const [field, ...others] = isEquality ? [node.left, node.right] : argumentsOfIn(node);
  const values = others.flatMap((other) => (other.kind === 'string' ? other.value : []));
  if (field?.kind !== 'field' || values.length === 0) return [];
  return [
    {
      subject: `${dataset} ${keypathText(field)}`,
      negated: isEquality && node.operator.text === '!=',
      values,
    },
  ];
}

const argumentsOfIn = (node: Expression): Expression[] =>
  node.kind === 'call' && node.name.text === 'in' ? node.args.map(({ value }) => value) : [];
