import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { DATAPRIME, tenant } from '../support/servers.js';
import { describeLiveRule, verifier } from '../support/verifying.js';

const verify = verifier();
const REQUESTS = { promql: 'sum(http_requests_total)' };
const LOGS = { type: 'pieChart', dataprime: 'source logs | countby $l.subsystemname' };
const filters = (...list) => ({ filters: list });
const ownFilter = (label, value) => ({
  raw: {
    definition: {
      gauge: {
        query: {
          metrics: {
            filters: [
              { label, operator: { equals: { selection: { list: { values: [value] } } } } },
            ],
          },
        },
      },
    },
  },
});

describeLiveRule(verify, 'filter/empties-widget', {
  fires: [
    {
      widget: { promql: 'sum(up{env="prod"})' },
      plan: filters({ label: 'service', is: ['checkout'] }, { label: 'env', not: ['prod'] }),
      says: 'The filter "env is not prod" leaves',
      status: 'empty',
    },
    {
      widget: { promql: 'sum(queue_depth)' },
      plan: filters({ label: 'route', is: ['/pay'] }),
      says: '"route is /pay"',
      status: 'empty',
    },
    {
      widget: { promql: 'sum(queue_depth) or vector(0)' },
      plan: filters({ label: 'route', is: ['/pay'] }),
      says: 'drops all of queue_depth',
      underlines: 'queue_depth',
    },
    {
      widget: REQUESTS,
      plan: filters({ label: 'route', is: ['/pay'] }, { label: 'method', is: ['GET'] }),
      says: 'Together, the filters',
      status: 'empty',
    },
    {
      widget: { type: 'dataTable', lucene: 'env:prod' },
      plan: filters({ field: '$d.env', not: ['prod'] }),
      says: '"env is not prod"',
      status: 'empty',
    },
  ],
  silent: [
    { widget: { promql: 'sum(queue_depth)' }, plan: filters({ label: 'route', not: ['/pay'] }) },
    { widget: { promql: 'sum(queue_depth)' }, plan: filters({ label: 'route' }) },
    {
      widget: { promql: 'sum(queue_depth)' },
      plan: filters({ label: 'route', is: ['/pay'], enabled: false }),
    },
    {
      widget: { promql: 'sum(queue_depth)' },
      plan: filters({ label: 'route', is: ['/pay'], metric: 'http_requests_total' }),
    },
    { widget: LOGS, plan: filters({ label: 'route', is: ['/pay'] }) },
    {
      widget: { promql: 'sum(up) < 0' },
      plan: filters({ label: 'env', is: ['prod'] }),
      status: 'empty',
    },
    {
      name: 'a join that only the filter makes one to one',
      widget: {
        promql: 'sum by (env) (up) / on() sum by (env) (go_goroutines)',
      },
      plan: filters({ label: 'env', is: ['prod'] }),
    },
  ],
});

describeLiveRule(verify, 'filter/unknown-value', {
  fires: [
    {
      widget: REQUESTS,
      plan: filters({ label: 'env', is: ['production'] }),
      says: 'Did you mean prod?',
      underlines: 'production',
      status: 'empty',
    },
    {
      widget: REQUESTS,
      plan: filters({ label: 'env', is: ['live'] }),
      says: 'Its values are dev, prod and staging',
      status: 'empty',
    },
    {
      widget: REQUESTS,
      plan: filters({ label: 'env', not: ['dev', 'stagging'] }),
      says: 'staging',
      underlines: 'stagging',
    },
    {
      widget: LOGS,
      plan: filters({ field: '$l.applicationname', is: ['chekout'] }),
      says: 'Did you mean checkout?',
      status: 'empty',
    },
    {
      widget: LOGS,
      plan: filters({ field: '$d.enviroment', is: ['prod'] }),
      rule: 'dataprime/unknown-field',
      says: '$d.enviroment',
      status: 'empty',
    },
    {
      widget: LOGS,
      plan: filters({ field: '$d.enviroment' }),
      rule: 'dataprime/unknown-field',
      says: '$d.enviroment',
    },
    {
      widget: REQUESTS,
      plan: filters({ label: 'env', metric: 'queue_dept', not: ['dev'] }),
      rule: 'promql/unknown-metric',
      says: 'queue_depth',
    },
    {
      widget: { ...REQUESTS, ...ownFilter('envv', 'prod') },
      rule: 'promql/unknown-label',
      says: 'Did you mean env?',
      status: 'empty',
    },
  ],
  silent: [
    {
      widget: REQUESTS,
      plan: filters({ label: 'env', not: ['dev', 'development', 'staging', 'test'] }),
    },
    { widget: REQUESTS, plan: filters({ label: 'status', is: ['500', '503'] }) },
    { widget: { ...REQUESTS, ...ownFilter('env', 'prod') } },
    { widget: LOGS, plan: filters({ field: '$m.severity', is: ['Error', 'Critical'] }) },
    { widget: LOGS, plan: filters({ field: '$d.status', is: ['200'] }) },
    { widget: REQUESTS, plan: filters({ field: '$d.unread', is: ['x'] }) },
  ],
});

it('sends a sound widget once, with its filters', async () => {
  const server = await tenant();
  const plan = planOf(LOGS, filters({ field: '$d.env', is: ['prod'] }));
  const { json } = await workspace({ 'a.yaml': plan }, server.url).cx(
    'dashboards verify a.yaml -o json',
  );
  expect(json.queries[0].sent).toContain("filter $d.env:string == 'prod'");
  expect(server.to(DATAPRIME).filter(({ body }) => body.query.includes('countby'))).toHaveLength(1);
});

it('does not blame a query that the server refuses only with its filters', async () => {
  const server = await tenant(({ body }) =>
    body.query?.includes('| filter') ? { status: 400, body: 'no' } : undefined,
  );
  const plan = planOf(LOGS, filters({ field: '$d.env', is: ['prod'] }));
  const { json, code } = await workspace({ 'a.yaml': plan }, server.url).cx(
    'dashboards verify a.yaml -o json',
  );
  expect(json.queries[0].status).toBe('unchecked');
  expect(code).toBe(3);
});
