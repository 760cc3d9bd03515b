import type { Rule } from './rule.js';
import { RULES } from './rules/index.js';

export type Described = Omit<Rule, 'check'>;

const GAUGE = 'type: gauge\npromql: sum(up)';

/** Findings that come from reading files, before any rule runs. */
const OF_READING: Described[] = [
  {
    id: 'file/syntax',
    level: 'error',
    why: 'The file is not valid YAML or JSON, repeats a key, or is in an encoding that cannot be told.',
    example: {
      in: 'file',
      wrong: 'version: 1\nname: Shop: On-call\nsections: []',
      right: 'version: 1\nname: "Shop: On-call"\nsections: []',
    },
  },
  {
    id: 'file/format',
    level: 'error',
    why: 'The file is neither a plan nor a Coralogix dashboard, or is past a [limit](files.md#limits).',
    example: {
      in: 'file',
      wrong: '{ "title": "Shop", "panels": [] }',
      right: '{ "name": "Shop", "layout": {} }',
    },
  },
  {
    id: 'file/duplicate-id',
    level: 'error',
    why: 'Of two dashboards with one id, each deploy would keep only the last.',
    example: {
      in: 'file',
      wrong:
        '{ version: 1, name: Shop, sections: [] }\n---\n{ version: 1, name: Shop, sections: [] }',
      right:
        '{ version: 1, name: Shop, sections: [] }\n---\n{ version: 1, name: Search, sections: [] }',
    },
  },
  {
    id: 'plan/schema',
    level: 'error',
    why: 'A key of the plan is missing, or has a value that it cannot take.',
    example: { in: 'widget', wrong: `${GAUGE}\nunit: furlongs`, right: `${GAUGE}\nunit: seconds` },
  },
  {
    id: 'plan/unknown-key',
    level: 'error',
    why: 'An unknown key in a plan would be dropped in silence. What the plan has no key for goes in `raw`.',
    example: { in: 'widget', wrong: `${GAUGE}\nmaximum: 5`, right: `${GAUGE}\nmax: 5` },
  },
  {
    id: 'plan/invalid',
    level: 'error',
    why: 'The plan asks for something that Coralogix does not have.',
    example: {
      in: 'widget',
      wrong: 'type: pieChart\npromql: sum(up)',
      right: 'type: pieChart\npromql: sum by (job) (up)',
    },
  },
  {
    id: 'plan/derived-id',
    level: 'info',
    why: 'Without `id`, renaming or moving a plan makes a new dashboard. `--fix` pins the id.',
    example: {
      in: 'file',
      wrong: 'version: 1\nname: Shop\nsections: []',
      right: 'version: 1\nid: V1StGXR8Z5jdHi6BmyT0a\nname: Shop\nsections: []',
    },
  },
  {
    id: 'plan/shared-key',
    level: 'info',
    why: "A widget's [id](plan.md#ids) is derived from its title, so a second widget with that title changes the id of the first. A `key` keeps them apart.",
    example: {
      in: 'plan',
      wrong:
        'sections:\n  - name: Cart\n    widgets: [{ title: Runbook, text: Restart it. }]\n  - name: Search\n    widgets: [{ title: Runbook, text: Reindex it. }]',
      right:
        'sections:\n  - name: Cart\n    widgets: [{ title: Runbook, text: Restart it. }]\n  - name: Search\n    widgets: [{ title: Runbook, key: search-runbook, text: Reindex it. }]',
    },
  },
  {
    id: 'schema/invalid',
    level: 'error',
    why: "A value breaks Coralogix's schema, so the server refuses it.",
    example: {
      in: 'json',
      wrong: '{ "relativeTimeFrame": 3600 }',
      right: '{ "relativeTimeFrame": "3600s" }',
    },
  },
  {
    id: 'schema/invented-shape',
    level: 'error',
    why: 'Models write shapes that look right and are not. The message shows the one that Coralogix reads.',
    example: {
      in: 'jsonWidget',
      wrong: '{ "id": "latency" }',
      right: '{ "id": { "value": "latency" } }',
    },
  },
  {
    id: 'schema/unknown-key',
    level: 'error',
    why: "A key that is close to a known one, or is another widget's, is an error. Any other may be newer than this tool: a warning, and it is sent as written.",
    example: {
      in: 'json',
      wrong: '{ "descripton": "Orders" }',
      right: '{ "description": "Orders" }',
    },
  },
  {
    id: 'schema/unknown-value',
    level: 'error',
    why: 'The same for the values of an enum.',
    example: {
      in: 'widget',
      wrong: `${GAUGE}\nraw: { definition: { gauge: { unit: UNIT_SECOND } } }`,
      right: `${GAUGE}\nunit: seconds`,
    },
  },
  {
    id: 'ignore/unused',
    level: 'warning',
    why: 'An `ignore` that silences nothing is misspelt or out of date, and would hide the next real finding. For a rule that reported more in an earlier release, it is only a note.',
    example: { in: 'widget', wrong: `${GAUGE}\nignore: promql/fixed-window`, right: GAUGE },
  },
];

/** Findings that need a tenant, so `verify` and `deploy` report them. A snapshot stands in for the first three. */
export const LIVE_RULES: Record<string, string> = {
  'promql/unknown-metric':
    'No series of this metric was seen in the last 30 days, or it is not in the snapshot given to `check --telemetry`.',
  'promql/unknown-label': 'No series of this metric has the label, live or in the snapshot.',
  'dataprime/unknown-field':
    'The source has rows, and none has this field, live or in the snapshot.',
  'dataprime/null-object':
    'A field that holds an object is compared with null, which is never true.',
  'slo/too-many-groups': 'An SLO widget has more than the 10,000 groups that Coralogix allows.',
  'filter/unknown-value':
    "A filter's value was never seen, and either resembles a real one or leaves the filter with nothing to select.",
  'filter/empties-widget': 'A widget has data without a filter, and none with it.',
  'variable/no-options':
    "A variable's picker is empty. It is an error if its `valueRegex` drops every value.",
  'variable/unknown-value':
    'A listed or default value was never seen where the variable is used, and resembles a real one.',
  'variable/wrong-values':
    'None of the options of a variable is a value of the label or field that it is compared with.',
  'variable/broken-choice': 'The server refuses a query once the viewer picks another option.',
  'result/infinite': 'Every value that a query returns is infinite.',
  'result/no-number': 'A chart or gauge gets rows, and none of them has a number.',
  'result/absent-label':
    'A widget is grouped or named by a label or field that nothing in its result has.',
  'result/too-many':
    'A query returns over twice as many series or groups as its widget shows, and at least 11 more, or over 2,000 rows. A ranking, or a title such as "Top routes", is exempt.',
  'query/unknown-value':
    'A query compares a label or field with a value that it never had, and there is evidence of a mistake: a near miss of a real value, a pattern compared as plain text, or text among numbers.',
  'promql/unknown-bound':
    'A matcher asks for a bucket (`le`) or a `quantile` that the metric does not have.',
  'promql/rate-of-gauge':
    '`rate`, `irate` or `increase` reads a metric that goes up and down, by its samples or by the snapshot.',
  'tier/partial':
    "A TCO policy keeps some of a widget's rows out of its tier, or gives them Low priority.",
  'test/failed': 'In `dashboards test`, a widget does not show what was expected of it.',
  'test/invalid': 'A test file cannot be run as it is written.',
  'test/unchecked': "A test needs something that this tool's own query engines lack.",
  'query/refused': 'The server refused the query. It cannot be ignored.',
  'server/check': "An issue from Coralogix's own check.",
  'server/skipped': 'A note that an optional step could not be taken.',
};

/** Rules that once reported more. An `ignore` that was needed then must not fail `--strict` now. */
export const NARROWED_RULES = new Set([
  'dataprime/arguments',
  'dataprime/syntax',
  'dataprime/unknown-name',
  'promql/unguarded-ratio',
  'schema/invalid',
  'style/title',
  'widget/not-instant',
]);

export const OFFLINE_RULES: Described[] = [...OF_READING, ...RULES];

export const RULE_IDS = [...OFFLINE_RULES.map(({ id }) => id), ...Object.keys(LIVE_RULES)];
