import { expect, it } from 'vitest';
import {
  field,
  instant,
  lines,
  logs,
  pie,
  planned,
  range,
  search,
  stat,
  table,
} from '../support/dynamic.js';
import { describeLiveRule, verifier } from '../support/verifying.js';

const verify = verifier();
const columns = (query: object, ...names: string[]) => ({
  widget: { type: 'dataTable', ...query, columns: names },
});
const PARSED = {
  dataprime: `source logs | create json from '{"word": 1}' | extract json into p using jsonobject()`,
};
const RAW = { dataprime: 'source logs | orderby $m.timestamp desc' };

describeLiveRule(verify, 'dataprime/unknown-field', {
  fires: [
    { widget: { lucene: 'NOT stauts:200' }, says: 'Did you mean status?', underlines: 'stauts' },
    { widget: { lucene: 'env:prod OR metod:GET' }, says: 'Did you mean method?' },
    { widget: { lucene: 'NOT _exists_:eror.type' }, says: 'eror.type' },
    { widget: { lucene: 'NOT coralogix.metadata.subsytemName:api' }, says: 'subsystemname' },
    { widget: { dataprime: "source logs | lucene 'NOT stauts:200' | count" }, says: 'stauts' },
    { ...columns(RAW, '$d.mesage'), says: 'Did you mean message?' },
    { ...columns({ lucene: 'env:prod' }, '$d.mesage'), says: 'Did you mean message?' },
    {
      widget: { type: 'pieChart', lucene: 'env:prod', groupBy: '$l.subsytemname' },
      says: 'subsytemname',
      status: 'fail',
    },
    { ...columns(PARSED, '$d.p.wrod'), says: 'Did you mean p.word?' },
    { ...planned('a column of raw rows', search([]), table('mesage')), says: 'message' },
    {
      ...planned('an aggregated field', search([{ max: { field: 'duraton_ms' } }]), stat('max_0')),
      says: 'duraton_ms',
      status: 'fail',
    },
  ],
  silent: [
    { widget: { lucene: 'NOT status:200 AND NOT kubernetes.pod.keyword:x', tier: 'archive' } },
    { name: 'a rare field', widget: { lucene: 'NOT _exists_:error.type' } },
    { widget: { lucene: 'NOT coralogix.metadata.subsystemName:api', tier: 'archive' } },
    { widget: { lucene: 'NOT text:nothing' } },
    columns({ dataprime: 'source logs | filter status == 200' }, '$d.error.type', '$d.kubernetes'),
    columns(
      { dataprime: 'source logs | filter status == 200 | choose status, error.type as e' },
      'status',
      'e',
    ),
    columns({ dataprime: 'source logs | create slow from duration_ms > 9' }, 'slow', '$d'),
    columns(PARSED, '$d.p.word', '$d.p.seldom'),
    columns({ lucene: 'env:prod' }, 'coralogix.timestamp', 'coralogix.text', 'coralogix.logId'),
  ],
});

it('gives a misspelt field as the reason for an empty search', async () => {
  const { queries } = await verify({ widget: { lucene: 'stauts:200' } });
  expect(queries[0].reason).toContain('No logs have the field stauts');
});

const ROUTES = logs('groupby route, status aggregate count() as n');

describeLiveRule(verify, 'result/absent-label', {
  fires: [
    { ...columns({ promql: 'go_goroutines' }, 'servce', '#value'), says: 'Did you mean service?' },
    { ...planned('a column', instant('go_goroutines'), table('servce', 'value')), says: 'servce' },
    {
      ...planned(
        'a series name',
        range('go_goroutines'),
        lines({ seriesNameTemplate: '{{servce}}' }),
      ),
      says: 'servce',
    },
  ],
  silent: [planned('real labels', instant('go_goroutines'), table('service', 'value'))],
});

describeLiveRule(verify, 'dynamic/field-type', {
  fires: [
    {
      ...planned('a numeric axis', ROUTES, { heatmap: { xAxisFields: [field('status')] } }),
      says: 'is a number',
    },
    {
      ...planned('text as the time', ROUTES, lines({ temporalField: field('route') })),
      says: 'not a time',
    },
    {
      ...planned('text as the value', ROUTES, pie('route', 'status')),
      rule: 'result/no-number',
      says: 'route is text',
    },
    {
      ...planned('no such column', ROUTES, pie('count', 'route')),
      rule: 'dynamic/missing-field',
      says: '"count"',
      status: 'fail',
    },
    {
      ...planned('a stat for each user', logs('countby user_id into n'), stat('n')),
      rule: 'result/too-many',
      says: 'one value',
    },
  ],
  silent: [
    planned('a number as a category', ROUTES, pie('n', 'status')),
    planned('a card of text', logs('choose message | limit 1'), {
      statCard: { primaryValue: { observationField: field('message') } },
    }),
    planned('a count of a search', search([{ count: {} }], [field('env')]), pie('count_0', 'env')),
  ],
});
