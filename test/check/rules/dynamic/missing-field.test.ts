import { expect } from 'vitest';
import {
  dynamic,
  field,
  instant,
  lines,
  logs,
  pie,
  range,
  search,
  stat,
  table,
} from '../../../support/dynamic.js';
import { describeRule } from '../../../support/rules.js';

const HITS = logs('groupby route aggregate count() as hits');

describeRule('dynamic/missing-field', {
  fires: [
    {
      ...dynamic('a misspelt value', HITS, pie('hit', 'route')),
      underlines: expect.any(String),
      says: 'Did you mean hits?',
    },
    {
      ...dynamic('a label that was summed away', instant('sum by (job) (up)'), pie('value', 'pod')),
      underlines: expect.any(String),
      says: '"pod"',
    },
    {
      ...dynamic('a column of a table', HITS, table('route', 'total')),
      underlines: expect.any(String),
      level: 'warning',
      says: 'route and hits',
    },
    {
      ...dynamic('#value', instant('up'), table('#value')),
      underlines: expect.any(String),
      level: 'warning',
      says: 'Write "value"',
    },
    {
      ...dynamic('a label in the label scope', instant('up'), pie('value', 'job', 'LABEL')),
      underlines: expect.any(String),
      level: 'warning',
      says: 'USER_DATA',
    },
    {
      ...dynamic('a count under another name', search([{ count: {} }]), stat('count')),
      underlines: expect.any(String),
      says: 'count_0',
    },
    {
      ...dynamic('a value without an alias', logs('aggregate count()'), stat('hits')),
      underlines: expect.any(String),
      level: 'warning',
      says: 'Name each value',
    },
    {
      ...dynamic('the text of a card', HITS, {
        statCard: {
          primaryValue: { observationField: field('hits') },
          title: { templateText: '{{$d.rout}}' },
        },
      }),
      underlines: expect.any(String),
      level: 'warning',
      says: 'Did you mean route?',
    },
    {
      ...dynamic('a category that one query lacks', [HITS, logs('aggregate count() as hits')], {
        verticalBarsMulti: { categoryFields: [field('route')] },
      }),
      underlines: expect.any(String),
      level: 'warning',
      says: 'Only some',
    },
  ],
  silent: [
    dynamic('aliases', HITS, pie('hits', 'route')),
    dynamic('labels that only the data can tell', instant('up'), pie('value', 'pod')),
    dynamic('raw rows', logs('limit 5'), table('message')),
    dynamic(
      'the time of a range query',
      range('sum(up)'),
      lines({ temporalField: field('timestamp') }),
    ),
    dynamic(
      'a group of a search',
      search([{ count: {} }], [field('applicationname', 'LABEL')]),
      pie('count_0', 'applicationname'),
    ),
    dynamic(
      'any spelling of an average',
      search([{ average: { observationField: field('ms') } }]),
      stat('avg_0'),
    ),
    dynamic(
      'columns from two queries',
      [HITS, logs('groupby route aggregate max(ms) as slowest')],
      table('hits', 'slowest'),
    ),
  ],
});
