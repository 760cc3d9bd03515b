import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { planOf } from '../support/dashboards.js';
import { DATAPRIME, ndjson, tenant } from '../support/servers.js';

const POLICIES = '/mgmt/openapi/5/dataplans/policies/v1';
const ARCHIVE = '/mgmt/openapi/5/logs/data-setup/v2';
const NOW = Math.floor(Date.now() / 60_000) * 60;
const STOPPED = NOW - 3 * 86_400;

const series = (name, last) =>
  Array.from({ length: 30 }, (_, n) => `${name} ${n + 1} ${last - (29 - n) * 60}`);
const METRICS = [
  ...series('requests{route="/pay",env="prod"}', NOW + 600),
  ...series('requests{route="/cart",env="dev"}', NOW + 600),
  ...series('limits{team="shop"}', NOW + 600),
  ...series('retired{queue="mail"}', STOPPED),
  '# EOF\n',
].join('\n');

const log = (applicationname, severity, userData, minutesAgo = 1) =>
  JSON.stringify({
    metadata: { severity, timestamp: new Date((NOW - minutesAgo * 60) * 1000).toISOString() },
    labels: { applicationname },
    userData,
  });
const LOGS = [
  log('shop', 'Info', { kind: 'order' }),
  log('shop', 'Info', { kind: 'refund' }, 180),
  log('shop', 'Debug', { kind: 'cache', hit: true }),
  log('shop', 'Info', { kind: 'audit' }),
  log('noisy', 'Info', { kind: 'order' }),
].join('\n');

const policy = (name, priority, rest = {}) => ({
  name,
  priority: `PRIORITY_TYPE_${priority}`,
  logRules: {},
  ...rest,
});
const ROUTING = [
  policy('Mute', 'BLOCK', {
    order: 1,
    applicationRule: { ruleTypeId: 'RULE_TYPE_ID_IS', name: 'noisy' },
  }),
  policy('Debug', 'MEDIUM', { order: 2, logRules: { severities: ['SEVERITY_DEBUG'] } }),
  policy('Audit', 'LOW', { order: 3, logRules: { dpxlExpression: "<v1> $d.kind == 'audit'" } }),
];

async function verify(widgets, { intercept = undefined, policies = ROUTING } = {}) {
  const { dir } = workspace({ metrics: METRICS, logs: LOGS, 'policies.json': policies });
  const files = {
    metrics: join(dir, 'metrics'),
    logs: join(dir, 'logs'),
    policies: join(dir, 'policies.json'),
  };
  const server = await tenant(intercept, files);
  const { cx } = workspace({ 'a.yaml': planOf(widgets) }, server.url);
  const { code, json } = await cx('dashboards verify a.yaml -o json');
  return {
    code,
    server,
    findings: json.findings,
    said: json.queries.map(({ status, reason }) => `${status}: ${reason ?? ''}`),
  };
}

const listing = (condition, rest = {}) => ({
  type: 'dataTable',
  dataprime: `source logs | filter ${condition}`,
  ...rest,
});
const count = (condition, rest = {}) => ({
  type: 'gauge',
  dataprime: `source logs | filter ${condition} | count`,
  ...rest,
});
const starting = (...texts) =>
  texts.map((text) => expect.toSatisfy((said) => said.startsWith(text), text));

describe('PromQL', () => {
  it.each(['gauge', 'lineChart'])(
    'names the cause in a %s, and none without evidence',
    async (type) => {
      const stopped = new Date(STOPPED * 1000).toISOString().slice(0, 16).replace('T', ' ');
      const cases = {
        '100 * sum(requests) / sum(rate(retired[5m]))': `The metric retired stopped: the last sample was at ${stopped} UTC, 3d ago.`,
        'sum(requests{route="/pya"})':
          'No series of requests has route="/pya" in the last 30d. The nearest values are "/pay" and "/cart"',
        'requests{route="/pay",env="dev"}':
          'No series of requests has route="/pay" and env="dev" together',
        'requests / limits':
          'The two sides of "/" share no labels: the left has env and route, and the right has team.',
        'requests{env="dev"} / on(env) requests{env="prod"}':
          'The two sides of "/" share no label values: the left has series such as {env="dev"}, and the right {env="prod"}.',
        'requests > 1000': 'No data ',
        'requests > 2 * requests': 'No data ',
        'requests unless requests': 'No data ',
      };
      const { code, said, findings } = await verify(
        Object.keys(cases).map((promql) => ({ type, promql })),
      );
      expect(said).toEqual(starting(...Object.values(cases).map((reason) => `empty: ${reason}`)));
      expect(code).toBe(0);
      expect(findings).toEqual([]);
    },
  );
});

describe('DataPrime', () => {
  const HOUR = { relativeTimeFrame: '3600s' };
  const DEBUG =
    'empty: The TCO policy "Debug" keeps these logs out of the frequent tier; the archive has them. Set tier: archive';

  it('names the policy, or the quiet window', async () => {
    const { said } = await verify([
      listing('$m.severity == DEBUG'),
      { type: 'dataTable', lucene: 'kind:cache' },
      listing("kind == 'audit'"),
      listing("$l.applicationname == 'noisy'", { tier: 'archive' }),
      listing("kind == 'refund'"),
      listing("kind == 'never'"),
      listing("kind == 'refund'", {
        raw: { definition: { dataTable: { query: { dataprime: { timeFrame: HOUR } } } } },
      }),
    ]);
    expect(said).toEqual(
      starting(
        DEBUG,
        DEBUG,
        'empty: The TCO policy "Audit" keeps these logs out of the frequent tier; the archive has them. Low-priority',
        'empty: The TCO policy "Mute" blocks these logs',
        'pass',
        'empty: The fields are real, but no row matches in the last 48h.',
        'empty: The fields are real, but the last 1h were quiet: there are matching rows in the last 24h.',
      ),
    );
  });

  it('tells a count that the tier starves from an honest 0, and from a typo', async () => {
    const conditions = [
      '$m.severity == DEBUG',
      'hit == true',
      "kind == 'never'",
      "kind == 'refund'",
      'knd == 1',
    ];
    const { said } = await verify([
      ...conditions.map((condition) => count(condition)),
      listing('hit == true'),
    ]);
    expect(said).toEqual(starting(DEBUG, DEBUG, 'pass', 'pass', 'fail', DEBUG));
  });

  it('makes no probe for an answer with data that no policy could divert', async () => {
    const { said, server } = await verify([count("kind == 'order' && $m.severity == INFO")]);
    expect(said).toEqual(['pass: ']);
    expect(server.to(DATAPRIME)).toHaveLength(1);
  });

  it('confirms the fields in the archive when a policy leaves the frequent tier with nothing', async () => {
    const { said } = await verify([listing("kind == 'order'"), count('knd == 1')], {
      policies: [policy('All', 'MEDIUM')],
    });
    expect(said).toEqual(
      starting('empty: The TCO policy "All" keeps', 'unchecked: The frequent tier has no logs'),
    );
  });

  it('says that the team has no archive, if the frequent tier knows the fields', async () => {
    const intercept = ({ path }) =>
      path === ARCHIVE ? { body: { target: { archiveSpec: { isActive: false } } } } : undefined;
    const widgets = [
      listing("kind == 'order'", { tier: 'archive' }),
      count('knd == 1', { tier: 'archive' }),
    ];
    const warning = { compileWarning: { warningMessage: 'keypath does not exist' } };
    const emptyArchive = ({ body }) =>
      body.metadata?.tier === 'TIER_ARCHIVE' ? ndjson({ warning }) : undefined;
    const { said } = await verify(widgets, {
      intercept: (request) => intercept(request) ?? emptyArchive(request),
    });
    expect(said).toEqual(
      starting('empty: The team has no archive', 'unchecked: The archive tier has no logs'),
    );
  });

  it.each([403, 404])(
    'skips policies that answer %i with one note, and keeps every status',
    async (status) => {
      const intercept = ({ path }) =>
        path === POLICIES ? { status, body: { message: 'no' } } : undefined;
      const { code, said, findings } = await verify(
        [listing('$m.severity == DEBUG'), count('$m.severity == DEBUG')],
        {
          intercept,
        },
      );
      expect(code).toBe(0);
      expect(said).toEqual(starting('empty: The fields are real, but no row matches', 'pass'));
      expect(findings).toMatchObject([
        {
          rule: 'server/skipped',
          severity: 'SEVERITY_INFO',
          message: expect.stringContaining('TCO policies'),
        },
      ]);
    },
  );
});
