import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { ID, jsonOf, planOf } from '../support/dashboards.js';
import { readPage } from '../support/examples.js';
import { DASHBOARDS, freePort, tenant } from '../support/servers.js';

const QUOTED = [
  ...readPage('docs/troubleshooting.md')
    .split('## Surprises')[0]
    .matchAll(/^\| `(.+?)` \|/gm),
].map(([, message]) => message);

const TEXT = planOf({ text: 'Hello' });
const DEPLOY = 'dashboards deploy a.yaml --yes';
const chart = (promql) => planOf({ type: 'lineChart', promql });

const offline = (command, files = {}, env = {}) => workspace(files).cx(command, { env });

/** With no PATH, neither this machine's keyring nor its cx is found. */
const withProfile = (settings) =>
  offline(
    'dashboards catalog -p troubleshooting',
    { '.cx/profiles/troubleshooting.toml': `region = "http://127.0.0.1:1"\n${settings}` },
    { PATH: '' },
  );

async function online(command, plan = TEXT, intercept?) {
  const server = await tenant(intercept);
  return workspace({ 'a.yaml': plan }, server.url).cx(command);
}

/** Deploys a plan after `prepare` has put something in its way. */
async function deployAfter(prepare) {
  const server = await tenant();
  const space = workspace({ 'a.yaml': TEXT }, server.url);
  await prepare(space, server);
  return space.cx(DEPLOY);
}

const verify = (promql) => online('dashboards verify a.yaml', chart(promql));
const catalogAnswering = (status) =>
  online('dashboards catalog', TEXT, () => ({ status, body: {} }));

/** How a user comes to see each message. */
const CAUSES = {
  'No credentials are set': () => offline('dashboards catalog'),
  'No API key is set': () => offline('dashboards catalog --region http://127.0.0.1:1'),
  'Unknown region "…"': () => offline('dashboards catalog --region mars --api-key key'),
  'keeps its secret in the OS keyring': () => withProfile('credential_storage = "os_store"'),
  'The OAuth token of the profile "…" has expired': () =>
    withProfile('auth = "o_auth"\n[oauth_tokens]\naccess_token = "token"\nexpiry = 1'),
  'Check the API key and its region': () => catalogAnswering(401),
  'Give the key the Dashboards preset': () => catalogAnswering(403),
  'failed: the connection was refused': async () =>
    workspace({}, `http://127.0.0.1:${await freePort()}`).cx('dashboards catalog'),
  'got no complete reply within … s': () =>
    online('dashboards catalog --http-timeout 1', TEXT, () => 'handled'),

  'Found no plan or dashboard in …': () => offline('dashboards check .', { 'a.yaml': 'a: 1' }),
  'This is a Grafana dashboard': () =>
    offline('dashboards check a.json', { 'a.json': { title: 'A', panels: [], schemaVersion: 39 } }),
  'Unknown key "…"': () => offline('dashboards check a.yaml', { 'a.yaml': { ...TEXT, tme: '1h' } }),
  'is also that of a dashboard in …': () =>
    offline('dashboards check .', { 'a.yaml': TEXT, 'b.yaml': TEXT }),

  'There is no metric … in the last 30d': () => verify('sum(invented)'),
  'has no label …': () => verify('sum by (invented) (rate(http_requests_total[5m]))'),
  'No series of … has …': () => verify('sum(rate(http_requests_total{service="none"}[5m]))'),
  'No metrics, logs or spans of "…" were found': () => online('discover chekout'),

  'There is no terminal to ask on': () => online('dashboards deploy a.yaml'),
  'this call is read-only': () => online(`${DEPLOY} --read-only`),
  'Verification failed': () => online(DEPLOY, chart('sum(invented)')),
  'deploy anyway with --allow-unchecked': () =>
    online(DEPLOY, chart('sum(up)'), ({ path }) =>
      path.startsWith('/mgmt') ? undefined : { status: 501, body: {} },
    ),
  'It was changed … after it was deployed': () =>
    deployAfter(async ({ cx, write }) => {
      await cx(DEPLOY);
      write('edited.yaml', planOf({ text: 'Edited' }));
      await cx('dashboards replace --from-file edited.yaml --yes');
    }),
  'It belongs to …, which deploys it from …': () =>
    deployAfter(({ cx }) => cx(`${DEPLOY} --owner others`)),
  'This folder already has a dashboard of this name': () =>
    deployAfter((_, { api }) =>
      api('POST', DASHBOARDS, { requestId: 'a', dashboard: jsonOf([{}], { id: 'x'.repeat(21) }) }),
    ),
  'There is nothing to restore': () => online(`dashboards restore ${ID} --yes`),
};

it('each message on the troubleshooting page has a cause here', () => {
  expect(QUOTED).toEqual(Object.keys(CAUSES));
});

it.each(QUOTED)('the tool prints: %s', async (message) => {
  const { stdout, stderr } = await CAUSES[message]();
  const parts = message.split('…').map((part) => part.replace(/[^\w ]/g, '\\$&'));
  expect(stdout + stderr).toMatch(new RegExp(parts.join('.+')));
});
