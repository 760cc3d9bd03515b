import { chmodSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { BIN, workspace } from '../support/cx.js';
import { jsonOf } from '../support/dashboards.js';
import { tenant } from '../support/servers.js';
import { inSeconds, jwt, officialCx, script, tokensSent } from '../support/sign-in.js';

const RENEW = 'cp "$CX_HOME/renewed.toml" "$CX_HOME/.cx/profiles/default.toml"';
const LATER = inSeconds(3600);

/** A profile with its token in the file. Every call is checked for a secret in its output. */
async function signedIn(token, expiry?, intercept?) {
  const server = await tenant(intercept);
  const profile = (value, seconds?) =>
    `region = "${server.url}"\nauth = "oauth"\n[oauth_tokens]\naccess_token = "${value}"\n` +
    `refresh_token = "secret-refresh"\n${seconds === undefined ? '' : `expiry = ${seconds}`}`;
  const space = workspace({
    '.cx/profiles/default.toml': profile(token, expiry),
    'renewed.toml': profile('secret-new', inSeconds(86_400)),
    'a.json': jsonOf(),
  });
  async function cx(command = 'dashboards catalog', variables = {}) {
    const env = { PATH: join(space.dir, 'official'), CX_DEBUG: '1', ...variables };
    const result = await space.cx(command, { env });
    expect(result.stdout + result.stderr).not.toContain('secret-');
    expect(JSON.stringify(server.requests)).not.toContain('secret-refresh');
    return result;
  }
  return { server, space, cx, profile };
}

it.each([
  ['a stored expiry', 'secret-token', LATER],
  ['a JWT', jwt({ exp: LATER }), undefined],
  ["a stored expiry, which counts before the JWT's", jwt({ exp: 1 }), LATER],
  ['a JWT beside an expiry that is no number', jwt({ exp: LATER }), '"soon"'],
])('uses a token that is good by %s', async (_, token, expiry) => {
  const { server, space, cx } = await signedIn(token, expiry);
  const official = officialCx(space, RENEW);
  expect((await cx()).code).toBe(0);
  expect(tokensSent(server)).toEqual([token]);
  expect(official.calls()).toEqual([]);
});

it.each([
  ['a past expiry', jwt({ exp: LATER }), 1],
  ['30 seconds left', 'secret-old', inSeconds(30)],
  ['an expired JWT', jwt({ exp: 1 }), undefined],
  ['a JWT that has no expiry', jwt({}), undefined],
  ['no expiry at all', 'secret-old', undefined],
])("has Coralogix's cx renew a token with %s", async (_, token, expiry) => {
  const { server, space, cx } = await signedIn(token, expiry);
  // Its own request may fail after the renewal.
  const official = officialCx(space, `${RENEW}; exit 1`);
  const { code, json, stderr } = await cx('dashboards catalog -o json');
  expect({ code, json }).toEqual({ code: 0, json: [] });
  expect(stderr).toContain(`profile 'default' with ${official.folder}/cx.`);
  expect(tokensSent(server)).toEqual(['secret-new']);
  expect(official.calls()).toEqual(['dashboards folders list -p default']);
});

it('lets no variable stand in for the profile that is renewed', async () => {
  const { space, cx } = await signedIn('secret-old', 1);
  const official = officialCx(space, RENEW);
  const variables = { CX_API_KEY: 'key', CX_REGION: 'http://127.0.0.1:1', CX_PROFILE: 'other' };
  expect((await cx('dashboards catalog -p default', variables)).code).toBe(0);
  expect(official.calls()).toEqual(['dashboards folders list -p default']);
});

it('uses a renewed token that came with no expiry', async () => {
  const { server, space, cx, profile } = await signedIn('secret-old', 1);
  space.write('renewed.toml', profile('secret-new'));
  const official = officialCx(space, RENEW);
  expect((await cx()).code).toBe(0);
  expect(tokensSent(server)).toEqual(['secret-new']);
  expect(official.calls()).toHaveLength(1);
});

it("says what to do when Coralogix's cx is missing, or renews nothing", async () => {
  const { server, space, cx } = await signedIn('secret-old', 1);
  expect(await cx()).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/has expired, and .* not on PATH[^]*Renew[^]*--api-key/),
  });
  officialCx(space, 'exit 0');
  expect(await cx()).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/did not renew it[^]*cx profiles refresh default/),
  });
  expect(server.requests).toEqual([]);
});

it("lets the server judge a file's token that has no expiry and cannot be renewed", async () => {
  const refuse = ({ headers }) => ({ status: 401, body: { message: headers.authorization } });
  const { server, cx } = await signedIn('secret-old', undefined, refuse);
  expect(await cx()).toMatchObject({
    code: 3,
    stderr: expect.stringMatching(/answered 401[^]*Sign in again/),
  });
  expect(tokensSent(server)).toEqual(['secret-old']);
});

it("finds Coralogix's cx behind this tool and other programs of that name", async () => {
  const { server, space, cx } = await signedIn('secret-old', 1);
  const at = (path) => join(space.dir, path);
  const note = (name) => `echo "${name} $*" >> "$CX_HOME/started"`;
  // Our entry point finds `node` on PATH, so this sees whether a link to it is started.
  script(space, 'link/node', note('link'));
  symlinkSync(BIN, at('link/cx'));
  mkdirSync(at('chain'));
  symlinkSync('../link/cx', at('chain/cx'));
  script(
    space,
    'shim/cx',
    `${note('shim')}; exec node "$basedir/../cx-dashboards/bin/run.js" "$@"`,
  );
  script(space, 'manager/cx', `${note('manager')}; exec "$CX_HOME/manager/launch" "$@"`);
  script(space, 'manager/launch', `exec '${process.execPath}' '${BIN}' "$@"`);
  script(space, 'other/cx', `${note('other')}; echo 2.3.1`);
  script(space, 'relative/cx', `${note('relative')}; echo cx 0.1.35`);
  script(space, 'plain/cx', note('plain'));
  chmodSync(at('plain/cx'), 0o644);
  mkdirSync(at('folder/cx'), { recursive: true });
  const folders = ['link', 'chain', 'shim', 'manager', 'other', 'plain', 'folder'].map(at);
  const PATH = ['relative', ...folders].join(':');

  expect((await cx('dashboards catalog', { PATH })).stderr).toContain('is not on PATH');
  expect(space.read('started')).toBe('manager --version\nother --version\n');

  const official = officialCx(space, RENEW);
  expect((await cx('dashboards catalog', { PATH: `${PATH}:${official.folder}` })).code).toBe(0);
  expect(tokensSent(server)).toEqual(['secret-new']);
});

/** Deploys with a clock that jumps past the token's expiry when the first request arrives. */
async function deployPastExpiry(renew, intercept?) {
  const session = await signedIn('secret-old', LATER, (request) => {
    session.space.write('late', '');
    return intercept?.(request);
  });
  const { space, cx } = session;
  space.write(
    'clock.cjs',
    `const now = Date.now;
    Date.now = () => now() + (require('node:fs').existsSync('late') ? 7_200_000 : 0);`,
  );
  const official = officialCx(space, renew);
  const command = 'dashboards deploy a.json --yes --concurrency 1';
  const { code, stdout, stderr } = await cx(command, { NODE_OPTIONS: '--require ./clock.cjs' });
  expect(official.calls()).toHaveLength(1);
  return { code, stdout, stderr, server: session.server };
}

it('renews a token that expires during a call', async () => {
  const { code, server } = await deployPastExpiry(RENEW);
  expect(code).toBe(0);
  expect(tokensSent(server)).toEqual(['secret-old', 'secret-new']);
  expect(server.writes()).toHaveLength(1);
});

it('hides the renewed token too, if the server quotes it', async () => {
  const { stdout, stderr } = await deployPastExpiry(RENEW, ({ headers: { authorization } }) =>
    authorization.endsWith('new') ? { status: 401, body: { message: authorization } } : undefined,
  );
  expect(stdout + stderr).toContain('Bearer [API key]');
});

it('writes nothing once a token has expired for good', async () => {
  const { code, stdout, stderr, server } = await deployPastExpiry('exit 1');
  expect(code).toBe(3);
  expect(stdout + stderr).toContain('did not renew it');
  expect(server.writes()).toEqual([]);
});
