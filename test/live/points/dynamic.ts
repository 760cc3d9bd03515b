import { canonicalize } from '../../../src/dashboard/canonical.js';
import { getDashboard } from '../../../src/coralogix/dashboards.js';
import { isStoredAs } from '../../../src/dashboard/server-defaults.js';
import { build, planOf } from '../../support/dashboards.js';
import { found, yesOrNo, type Point } from '../point.js';

const BY_JOB = 'sum by (job) (up)';
const EVERY_TYPE = planOf(
  [
    { type: 'stat', promql: 'min(up)', mappings: { 1: { text: 'Up', color: 'green' } } },
    { type: 'gauge', promql: 'avg(up)', unit: 'ratio' },
    { type: 'lineChart', promql: BY_JOB, thresholds: { 1: 'red' } },
    ...['hexagon', 'barChart', 'horizontalBarChart', 'pieChart', 'heatmap'].map((type) => ({
      type,
      promql: BY_JOB,
    })),
    {
      type: 'table',
      promql: BY_JOB,
      columns: { job: { title: 'Job', width: 200 }, value: { decimals: 0 } },
    },
    { type: 'table', lucene: '' },
    { type: 'geomap', lucene: '', region: 'region' },
  ],
  {
    form: 'dynamic',
    annotations: [{ name: 'Down', promql: 'up == 0' }],
    links: [{ title: 'Runbook', url: 'https://example.com' }],
  },
);

const opening = (what) => `Deploy ${what}, and open it`;

export const DYNAMIC_POINTS: Point[] = [
  {
    doubt: 'Whether the server keeps our dynamic widgets, annotations and links as they were sent',
    handling:
      "Write the shapes in Coralogix's guides, and the forms that its web app does not rewrite",
    failsIf: 'One is refused or changed',
    async ask(scratch) {
      const { layout, annotations, actions } = build(EVERY_TYPE);
      const { id } = await scratch.create({ ...scratch.draft(), layout, annotations, actions });
      const stored = canonicalize((await getDashboard(scratch.client, id)).dashboard);
      const isKept = isStoredAs({ ...stored, layout, annotations, actions }, stored);
      return found(`Read back unchanged: ${yesOrNo(isKept)}.`, isKept);
    },
  },
  {
    doubt: 'What a computed DataPrime column without an alias is called',
    handling:
      'A dynamic widget in a plan must alias it. A plain field keeps its name, and `countby` gives `_count`',
    byHand: opening('a dynamic `pieChart` that ends in `countby $l.subsystemname`'),
  },
  {
    doubt:
      'What Lucene aggregates other than a count, and nested groups, are called in a dynamic widget',
    handling:
      "Write `sum_0`, `min_0` and `max_0`, and a group's own path. Refuse the other aggregates, except over time",
    byHand: opening(
      'a dynamic `barChart` with `lucene`, `aggregate: max(duration)` and a nested `groupBy`',
    ),
  },
  {
    doubt: 'Whether the web app picks the fields of a PromQL or Lucene chart over time',
    handling: 'Name none, since the name of the time column is not known',
    byHand: opening(
      'a dynamic `lineChart` in each language, and a `heatmap` of `sum by (le) (...)`',
    ),
  },
  {
    doubt: 'Whether a stat card needs `valueFields` beside `primaryValue`',
    handling: 'Write both, and show a mapping as its label',
    byHand: opening('a `stat` with `mappings`'),
  },
  {
    doubt:
      "Whether an empty keypath shows a row's whole body, and how `columnWidths` names a column",
    handling: "Use it as a log table's last column; name a column by its dotted path",
    byHand: opening("a `table` with `lucene: ''`, and one with a `width`"),
  },
  {
    doubt: 'Whether bars of several queries are matched by equal groups',
    handling: 'Require that the queries have the same groups',
    byHand: opening('a `barChart` with two `queries`'),
  },
  {
    doubt:
      "Which of a table's rules wins, what `valuesAlias` shows, and when numbers are shortened",
    handling:
      "In the preview, the later rule wins, an alias replaces the cell's text, and only charts over time shorten numbers without `allowAbbreviation`",
    byHand: opening('a `table` with two rules for one column'),
  },
  {
    doubt:
      'Whether a horizontal annotation draws a threshold line, and a PromQL annotation needs a strategy',
    handling: "Scope the line to its widget, in the widget's unit; write no strategy",
    byHand: opening('a `lineChart` with `thresholds`, and an annotation with `promql`'),
  },
  {
    doubt: "Whether a link's kind of data limits where it is offered",
    handling: "Name that of its widget's query, or of the plan's first query",
    byHand: opening('a plan with `links`, and PromQL and DataPrime widgets'),
  },
  {
    doubt: 'Whether a repeated section has one copy for each chosen value, and what All does',
    handling:
      'Take it to be so, with All as every option. `preview` draws the copies, and `verify` runs the first',
    byHand: opening('a section with `repeat`'),
  },
  {
    doubt:
      'How annotations are placed: what PromQL marks, the unit of a numeric duration, and the zone of a weekly event',
    handling:
      'Draw them as the [preview](preview.md#annotations-and-threshold-lines) describes. Nothing that is deployed depends on it',
    byHand: 'Add one of each in the web app, and compare it with the preview',
  },
  {
    doubt:
      'Whether an [untouched setting](pulling.md#what-a-pulled-plan-holds), such as `hashColors: false`, shows the same as none',
    handling: 'Leave it out of a pulled plan, and do not call it drift',
    byHand: 'Pull a dashboard made in the web app, deploy a copy, and compare the two',
  },
];
