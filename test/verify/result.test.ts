import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
import { describeLiveRule, verifier } from '../support/verifying.js';

const verify = verifier();
const line = (promql, rest = {}) => ({ widget: { type: 'lineChart', promql, ...rest } });
const rows = (type, query, rest = {}) => ({
  widget: { type, dataprime: `source logs | ${query}`, ...rest },
});

describeLiveRule(verify, 'result/infinite', {
  fires: [{ widget: { promql: 'sum(up) / sum(up - up)' }, says: 'divided by 0' }],
  silent: [line('sum by (env) (up) / sum by (env) (up{env="prod"} or up * 0)')],
});

describeLiveRule(verify, 'result/no-number', {
  fires: [
    { ...rows('gauge', 'choose $d.message'), says: 'message is text' },
    { ...rows('gauge', 'choose $d.message, $d.route'), says: 'they have only message and route' },
    { ...rows('gauge', 'aggregate avg($d.message:number) as v'), says: 'v is always null' },
    { widget: { lucene: 'env:prod', aggregate: 'avg($d.message)' }, says: 'always null' },
  ],
  silent: [
    rows('gauge', 'aggregate avg($d.status) as v'),
    rows('gauge', 'filter $d.status == 418 | count'),
    {
      ...rows('gauge', 'filter $d.status == 418 | aggregate avg($d.status) as v'),
      status: 'empty',
    },
    rows('dataTable', 'choose $d.message'),
  ],
});

describeLiveRule(verify, 'result/absent-label', {
  fires: [
    { ...line('sum by (pod) (sum by (env) (go_goroutines))'), says: 'grouped by pod' },
    { ...line('go_goroutines', { legend: '{{instance}}' }), says: 'named by instance' },
    {
      ...line('label_replace(sum by (env) (up), "zone", "$1", "env", "eu-(.*)")', {
        legend: '{{zone}}',
      }),
      says: 'by zone',
    },
    {
      ...rows('pieChart', 'extract $d.message into p using regexp(e=/(?<w>^@@)/) | countby p.w'),
      says: 'grouped by p.w',
    },
  ],
  silent: [
    line('go_goroutines', { legend: '{{ pod }} of {{__name__}}' }),
    line('sum by (route) (http_requests_total{status="418"}) or vector(0)'),
    line('sum by (env, route) ({__name__=~"up|http_requests_total", env="dev"})'),
    rows('pieChart', 'countby $l.subsystemname'),
    { widget: { type: 'pieChart', lucene: 'env:prod', groupBy: '$l.subsystemname' } },
  ],
});

describeLiveRule(verify, 'result/too-many', {
  fires: [
    { ...line('sum by (env, route, status) (http_requests_total)'), says: 'the widget shows 20' },
    { widget: { promql: 'http_requests_total' }, says: 'meant for one value' },
    { ...rows('pieChart', 'countby $d.duration_ms'), says: 'groups, and the widget shows 8' },
  ],
  silent: [
    line('topk(5, http_requests_total)'),
    line('sum by (env, route) (http_requests_total)'),
    rows('pieChart', 'countby $d.duration_ms', { title: 'Top durations' }),
    rows('pieChart', 'countby $d.duration_ms into n | orderby n desc'),
    { widget: { type: 'dataTable', promql: 'http_requests_total' } },
    { widget: { promql: 'sum by (service) (up)' } },
  ],
});

it('a warning stops only --strict, is shown beside its query, and is in the preview too', async () => {
  const plan = planOf({ type: 'gauge', promql: 'sum(up) / sum(up - up)' });
  const { cx, read } = workspace({ 'a.yaml': plan }, (await tenant()).url);
  const { code, stdout } = await cx('dashboards verify a.yaml');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^warning +W0/m);
  expect(await cx('dashboards verify a.yaml --strict -o json')).toMatchObject({
    code: 1,
    json: { queries: [{ warnings: 1 }] },
  });
  await cx('dashboards preview a.yaml --out a.html');
  expect(read('a.html')).toContain('Every value is infinite');
});
