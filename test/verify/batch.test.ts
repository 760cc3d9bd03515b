import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Client } from '../../src/coralogix/client.js';
import { verifyDashboard } from '../../src/verify/verify.js';
import { loadInputs } from '../../src/workspace/inputs.js';
import { KEY, workspace } from '../support/cx.js';
import { fileOf, planOf } from '../support/dashboards.js';
import { DATAPRIME, tenant } from '../support/servers.js';

const NOW = new Date();
const LOGS = Array.from({ length: 60 }, (_, minute) => ({
  metadata: { timestamp: new Date(+NOW - minute * 60_000 - 5000).toISOString(), severity: '3' },
  labels: { applicationname: 'mail', subsystemname: minute % 2 ? 'smtp' : 'imap' },
  userData: { relay: `r${minute % 3}`, ms: minute, ...(minute > 30 && { old: 'yes' }) },
}));

const FILTERS = {
  sound: (n) => `filter ms != ${n + 100}`,
  earlier: (n) => `filter old == 'yes' && ms != ${n + 100}`,
  empty: (n) => `filter ms > ${n + 100}`,
  misspelt: (n) => `filter relya != 'r${n}'`,
  'misspelt on a later line': (n) => `filter ms != ${n + 100} // why\n  | filter relya != 'r'`,
  'a wrong value': (n) => `filter $l.subsystemname == 'smpt' && ms != ${n + 100}`,
  broken: (n) => `filter ms >> ${n}`,
  'refused by the server alone': (n) => `filter relay != "r${n}"`,
  'with a subquery': (n) => `filter ms != ${n + 100} | union (| source logs | limit 1 |)`,
};
const ENDINGS = [
  ['gauge', 'count into n'],
  ['gauge', 'aggregate avg(ms) as n'],
  ['pieChart', 'groupby relay aggregate count() as n'],
  ['lineChart', 'groupby roundTime($m.timestamp, 1m) as t aggregate max(ms) as n'],
  ['dataTable', 'choose relay, ms'],
  ['dataTable', 'orderby ms desc | limit 5'],
];
const SEARCHES = ['relay:r1', 'relay:none', 'relya:r1', 'NOT relya:r1'];

function widgetOf(filter, ending, n) {
  const [type, end] = ENDINGS[ending % ENDINGS.length];
  return { title: `W${n}`, type, dataprime: `source logs | ${FILTERS[filter](n)} | ${end}` };
}

const withOneTypo = (count) =>
  Array.from({ length: count }, (_, n) => widgetOf(n === 17 ? 'misspelt' : 'sound', n, n));

function serverWith(intercept?) {
  const { dir } = workspace({ 'logs.jsonl': LOGS.map((row) => JSON.stringify(row)).join('\n') });
  return tenant(intercept, { logs: join(dir, 'logs.jsonl') });
}

function verify(server, widgets, batch) {
  const credentials = { profile: 'default', baseUrl: server.url, apiKey: KEY };
  const [loaded] = loadInputs([fileOf(planOf(widgets, { time: '1h' }))]);
  return verifyDashboard(new Client(credentials, { batch, unpaced: true }), loaded, { now: NOW });
}

const isUnion = ({ path, body }) => path === DATAPRIME && body.query.includes('cx_part');

it('verifies 120 widgets in at most 30 requests, and places the one typo', async () => {
  const server = await serverWith();
  const { cx } = workspace({ 'a.yaml': planOf(withOneTypo(120), { time: '1h' }) }, server.url);
  const { code, stdout } = await cx('dashboards verify a.yaml -o json');
  const { queries, findings } = JSON.parse(stdout);
  expect(code).toBe(1);
  expect(queries.filter(({ status }) => status !== 'pass')).toMatchObject([{ widget: 'W17' }]);
  expect(findings.find(({ rule }) => rule === 'dataprime/unknown-field').message).toBe(
    'keypath does not exist at [0:21-0:26]: relya',
  );
  expect(server.to(DATAPRIME).length).toBeLessThanOrEqual(30);
});

it('sends no union under --no-batch, or for a few queries', async () => {
  const server = await serverWith();
  const plans = { 'many.yaml': planOf(withOneTypo(17)), 'few.yaml': planOf(withOneTypo(6)) };
  const { cx } = workspace(plans, server.url);
  await cx('dashboards verify many.yaml --no-batch');
  await cx('dashboards verify few.yaml');
  expect(server.to(DATAPRIME).length).toBeGreaterThan(22);
  expect(server.requests.filter(isUnion)).toEqual([]);
});

it('gives the verdicts of one request at a time', async () => {
  const server = await serverWith();
  const choice = fc.tuple(fc.constantFrom(...Object.keys(FILTERS)), fc.nat(ENDINGS.length));
  const property = fc.asyncProperty(fc.array(choice, { minLength: 25 }), async (choices) => {
    const widgets = [
      ...choices.map(([filter, ending], n) => widgetOf(filter, ending, n)),
      ...SEARCHES.map((lucene) => ({ title: lucene, type: 'gauge', lucene })),
    ];
    expect(await verify(server, widgets, true)).toEqual(await verify(server, widgets, false));
  });
  await fc.assert(property, { seed: 15, numRuns: 4, endOnFailure: true });
  expect(server.requests.filter(isUnion).length).toBeGreaterThan(12);
});

describe('the verdicts stay the same on a server that', () => {
  const editing = (edit) => async (forward) => ({
    body: `${edit((await forward()).body.trimEnd().split('\n')).join('\n')}\n`,
  });
  const isWarning = (line) => line.includes('compileWarning');
  const SERVERS = {
    'refuses unions': () => ({ status: 400, body: 'unknown command union' }),
    'warns of nothing in a subquery': editing((lines) =>
      lines.filter((line) => !isWarning(line) || line.includes('[0:')),
    ),
    'warns of each field only once': editing((lines) => {
      const fieldIn = (line) => line.split(': ').at(-1);
      const firstWith = (line) => lines.find((each) => fieldIn(each) === fieldIn(line));
      return lines.filter((line) => !isWarning(line) || firstWith(line) === line);
    }),
    'limits the bytes scanned': editing((lines) => [
      '{"warning":{"bytesScannedLimitWarning":{}}}',
      ...lines.filter((line) => !line.includes('"result"')),
    ]),
  };

  it.each(Object.keys(SERVERS))('%s, which gets one union only', async (name) => {
    const server = await serverWith((request, _, forward) =>
      isUnion(request) ? SERVERS[name](forward) : undefined,
    );
    const widgets = withOneTypo(24);
    expect(await verify(server, widgets, true)).toEqual(await verify(server, widgets, false));
    expect(server.requests.filter(isUnion)).toHaveLength(1);
  });

  const LATER = {
    'refuses a long union': () => ({ status: 400, body: 'too many subqueries' }),
    'cuts a long union short': editing((lines) => [
      '{"warning":{"aggregationBucketsLimitWarning":{"aggregationBucketsLimit":5}}}',
      ...lines.filter((line) => !line.includes('"result"')),
    ]),
    'gives a warning no position': editing((lines) =>
      lines.map((line) => (line.includes('relya') ? line.replace(/ at \[.*?\]/, '') : line)),
    ),
    'loses the tags': editing((lines) => lines.map((line) => line.replaceAll('cx_part', 'x'))),
  };

  it.each(Object.keys(LATER))('%s', async (name) => {
    const server = await serverWith((request, _, forward) =>
      isUnion(request) && !request.body.query.includes('invented')
        ? LATER[name](forward)
        : undefined,
    );
    const widgets = withOneTypo(24);
    expect(await verify(server, widgets, true)).toEqual(await verify(server, widgets, false));
  });
});
