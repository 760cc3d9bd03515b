import { expect, it } from 'vitest';
import { regexLiteral } from '../../src/dataprime/literals.js';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
import { describeLiveRule, verifier } from '../support/verifying.js';

const verify = verifier();
const given = (v, widget) => ({ widget, plan: { variables: { v } } });
const requests = (v, matcher) => given(v, { promql: `sum(http_requests_total{${matcher}})` });
const logs = (v, condition) => given(v, { dataprime: `source logs | filter ${condition} | count` });
const search = (v, lucene) => given(v, { lucene });
const many = (...values) => ({ values, multi: true });
const PODS = { metric: 'up', label: 'pod' };
const ROUTES = { metric: 'http_requests_total', label: 'route' };
const SUBSYSTEMS = { field: '$l.subsystemname', multi: true };
const CUT = '(.*)-\\d+';

describeLiveRule(verify, 'variable/no-options', {
  fires: [
    {
      ...given({ ...ROUTES, valueRegex: '^api-' }, { promql: 'sum(up)' }),
      says: 'matches none of "/',
      underlines: '^api-',
    },
    {
      ...given({ ...SUBSYSTEMS, valueRegex: '^api-' }, { promql: 'sum(up)' }),
      says: 'matches none of',
    },
    {
      ...given({ promql: 'group by (pod) (up)', valueRegex: '/.*/' }, { promql: 'sum(up)' }),
      says: 'without the slashes',
    },
    {
      ...given({ ...PODS, where: { env: 'moon' } }, { promql: 'sum(up)' }),
      says: 'finds no value',
    },
  ],
  silent: [
    requests({ ...ROUTES, valueRegex: 'pay' }, 'route=${v}'),
    requests({ ...ROUTES, valueRegex: '^(?!/pay)' }, 'route=${v}'),
    requests({ ...ROUTES, labelRegex: '^api-(.*)' }, 'route=${v}'),
  ],
});

describeLiveRule(verify, 'variable/unknown-value', {
  fires: [
    {
      ...requests(['prod', 'stagging'], 'env=${v}'),
      says: 'Did you mean staging?',
      underlines: 'stagging',
    },
    { ...requests(many('production', 'live'), 'env=~${v}'), says: 'Did you mean prod?' },
    { ...requests(['stagging'], 'env!=${v}'), says: 'Did you mean staging?' },
    { ...requests({ ...ROUTES, default: '/Pay' }, 'route=${v}'), says: '/pay', status: 'empty' },
    {
      ...logs(many('gatewy'), '$p.v == null || $l.subsystemname.inArray($p.v)'),
      says: 'Did you mean gateway?',
    },
    {
      ...given(['checkout', 'paymnts'], {
        dataprime:
          'source logs | create one from 1 | aggregate count_if($l.applicationname == $p.v) as n',
      }),
      says: 'Did you mean payments?',
    },
    {
      ...search(many('gatewy'), 'coralogix.metadata.subsystemName:${v}'),
      says: 'Did you mean gateway?',
    },
    {
      name: 'a value that two widgets use, once',
      ...given(
        ['prod', 'stagging'],
        [{ promql: 'sum(up{env=${v}})' }, { promql: 'sum(http_requests_total{env=${v}})' }],
      ),
      says: 'staging',
    },
  ],
  silent: [
    requests(['200', '503', '418'], 'status=${v}'),
    requests(['prod', 'production', 'dev'], 'env=${v}'),
    requests(['prod', 'stag.*'], 'env=~${v}'),
    logs(['Info', 'critical'], '$m.severity == $p.v'),
    search(many('Gateway'), 'coralogix.metadata.subsystemName:${v}'),
  ],
});

describeLiveRule(verify, 'variable/wrong-values', {
  fires: [
    {
      ...requests({ ...PODS, multi: true }, 'route=~${v}'),
      says: 'matches route of http_requests_total',
      underlines: '${v}',
    },
    { ...requests(many('live', 'test'), 'env=~${v}'), says: 'It offers "live" and "test"' },
    { ...requests(many('2xx', '5xx'), 'status=~${v}'), says: 'the data has "200"' },
    {
      ...given({ ...PODS, valueRegex: CUT }, { promql: 'sum(up{pod=${v}})' }),
      says: 'make it the labelRegex',
      underlines: CUT,
      status: 'empty',
    },
    {
      ...logs(SUBSYSTEMS, '$p.v == null || $p.v.arrayContains($l.applicationname)'),
      says: '$l.applicationname',
      underlines: '$p.v',
    },
    {
      ...search(SUBSYSTEMS, 'coralogix.metadata.applicationName:${v}'),
      says: '$l.applicationname',
    },
  ],
  silent: [
    requests({ ...ROUTES, multi: true }, 'route=~${v}'),
    requests(many('418', '429'), 'status=~${v}'),
    logs(many('OutOfMemory', 'StackOverflow'), '$p.v == null || error.type.inArray($p.v)'),
    requests(many('failed', 'timeout'), 'route=~${v}'),
    requests(many('OPTIONS', 'TRACE'), 'method=~${v}'),
    logs(
      SUBSYSTEMS,
      '$p.v == null || $l.subsystemname.inArray($p.v) || $l.applicationname.inArray($p.v)',
    ),
    requests(['/healthz'], 'route!=${v}'),
    given({ ...PODS, labelRegex: CUT }, { promql: 'sum(up{pod=${v}})' }),
    given({ ...PODS, valueRegex: CUT }, { promql: 'sum(up{pod=~"${v}-.*"})' }),
    logs(SUBSYSTEMS, '$p.v == null || $p.v.arrayContains($l.subsystemname)'),
    logs(
      { metric: 'up', label: 'service', multi: true },
      '$p.v == null || $l.applicationname.inArray($p.v)',
    ),
    given(SUBSYSTEMS, {
      dataprime:
        'source logs | create message from $l.subsystemname | filter $p.v == null || message.inArray($p.v) | count',
    }),
  ],
});

const JOIN = 'queue_depth{env=${v}} / on(env, service) ';

describeLiveRule(verify, 'variable/broken-choice', {
  fires: [
    {
      ...given(['dev', 'prod'], { promql: `${JOIN}go_goroutines{env=\${v}}` }),
      says: 'With v set to "prod"',
      status: 'fail',
    },
    {
      ...given(['env', 'servce'], { type: 'lineChart', promql: 'sum by (${v}) (up)' }),
      rule: 'promql/unknown-label',
      says: 'With v set to "servce"',
    },
  ],
  silent: [
    given(['prod', 'dev', 'staging'], {
      promql: 'sum by (env) (up{env=${v}}) / on(env) count by (env) (up)',
    }),
    given(['env', 'service'], { type: 'lineChart', promql: 'sum by (${v}) (up)' }),
  ],
});

it.each([
  ['asc', 'dev'],
  ['desc', 'staging'],
])('starts with the first option in %s order', async (order, first) => {
  const { queries } = await verify(requests({ label: 'env', order }, 'env=${v}'));
  expect(queries[0].sent).toContain(`env="${first}"`);
});

it('sends a regex variable to DataPrime as a regex', async () => {
  const { queries } = await verify(
    logs({ type: 'regex', default: 'gate.*|a/b' }, '$l.subsystemname.matches($p.v)'),
  );
  expect(queries[0].sent).toContain('matches(/gate.*|a\\/b/)');
  expect(queries[0].status).toBe('pass');
});

it.each(['*a', 'a\\'])('does not let the regex %s leave its slashes', (pattern) => {
  expect(regexLiteral(pattern)).toBeUndefined();
});

it('fails --strict on a variable that All hides', async () => {
  const server = await tenant();
  const { widget, plan } = requests({ ...PODS, multi: true }, 'route=~${v}');
  const files = { 'a.yaml': planOf({ type: 'gauge', ...widget }, plan) };
  const { json, code } = await workspace(files, server.url).cx(
    'dashboards verify a.yaml --strict -o json',
  );
  expect(json.findings.map(({ rule }) => rule)).toContain('variable/wrong-values');
  expect(code).toBe(1);
});
