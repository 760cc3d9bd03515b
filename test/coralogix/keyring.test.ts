import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { workspace } from '../support/cx.js';
import { jsonOf } from '../support/dashboards.js';
import { describeWith } from '../support/programs.js';
import { tenant } from '../support/servers.js';
import {
  inSeconds,
  jwt,
  KEYRING_PROGRAMS,
  officialCx,
  pathOf,
  privateKeyring,
  script,
  tokensSent,
} from '../support/sign-in.js';

const OAUTH = 'auth = "o_auth"';
const LATER = inSeconds(3600);

/** A profile in a private keyring. Every call is checked for a secret in its output or in secret-tool's arguments. */
async function signedIn(settings = '', name = 'work') {
  const [server, keyring] = await Promise.all([tenant(), privateKeyring()]);
  const space = workspace({
    [`.cx/profiles/${name}.toml`]: `region = "${server.url}"\ncredential_storage = "os_store"\n${settings}`,
    'a.json': jsonOf(),
  });
  const noting = `echo "$*" >> "$CX_HOME/lookups"; exec '${pathOf('secret-tool')}' "$@"`;
  script(space, 'tools/secret-tool', noting);
  const lookups = () => (existsSync(join(space.dir, 'lookups')) ? space.read('lookups') : '');

  async function cx(command = 'dashboards catalog', variables = {}) {
    const PATH = `${space.dir}/tools:${space.dir}/official`;
    const env = { ...keyring.env, PATH, CX_DEBUG: '1', ...variables };
    const result = await space.cx([...command.split(' '), '-p', name], { env });
    expect(result.stdout + result.stderr + lookups()).not.toMatch(/secret-(?!tool)/);
    expect(lookups()).not.toMatch(/refresh_token|id_token|^store|^clear/m);
    return result;
  }
  return { server, keyring, space, cx, lookups };
}

const legacy = (secrets) => ({ work: JSON.stringify(secrets) });
const token = (value, expiry?) => ({
  oauth_access_token: value,
  oauth_refresh_token: 'secret-refresh',
  ...(expiry && { oauth_token_expiry: String(expiry) }),
});

describeWith(KEYRING_PROGRAMS, 'a profile in the OS keyring', () => {
  const live = jwt({ exp: LATER });

  it.each([
    ['an API key', '', { api_key: 'secret-key' }, {}, 'secret-key'],
    ['a legacy API key', '', {}, legacy({ api_key: 'secret-old' }), 'secret-old'],
    [
      'the current key before the legacy one',
      '',
      { api_key: 'secret-key' },
      legacy({ api_key: 'secret-old' }),
      'secret-key',
    ],
    [
      "the keyring's key before the file's",
      'api_key = "secret-file"',
      { api_key: 'secret-key' },
      {},
      'secret-key',
    ],
    ["the file's key if the keyring has none", 'api_key = "secret-file"', {}, {}, 'secret-file'],
    [
      'a token, and not a key beside it',
      OAUTH,
      { ...token('secret-token', LATER), api_key: 'secret-key' },
      {},
      'secret-token',
    ],
    ['a legacy token', OAUTH, {}, legacy(token('secret-old', LATER)), 'secret-old'],
    [
      'a JWT, whatever the expiry of a legacy token',
      OAUTH,
      token(live),
      legacy(token('secret-old', 1)),
      live,
    ],
  ])('sends %s', async (_, settings, current, old, sent) => {
    const { server, keyring, cx } = await signedIn(settings);
    keyring.store('cx-cli:work', current);
    keyring.store('cx-cli', old);
    keyring.store('cx-cli:other', { api_key: 'secret-of-another' });
    expect((await cx()).code).toBe(0);
    expect(tokensSent(server)).toEqual([sent]);
  });

  it("takes a profile's name as text", async () => {
    const name = `a "b" $(c); 'd'`;
    const { server, keyring, cx } = await signedIn('', name);
    keyring.store(`cx-cli:${name}`, { api_key: 'secret-key' });
    expect((await cx()).code).toBe(0);
    expect(tokensSent(server)).toEqual(['secret-key']);
  });

  it.each([
    ['by its stored expiry', token('secret-old', 1), {}, 'has expired'],
    ['by its JWT', token(jwt({ exp: 1 })), {}, 'has expired'],
    ['for lack of an expiry', token('secret-old'), {}, 'has expired'],
    ['in the legacy layout', {}, legacy(token('secret-old', 1)), 'has expired'],
    ['and is gone', {}, {}, 'is missing'],
  ])("has Coralogix's cx renew a token that has expired %s", async (_, current, old, state) => {
    const { server, keyring, space, cx } = await signedIn(OAUTH);
    keyring.store('cx-cli:work', current);
    keyring.store('cx-cli', old);
    expect(await cx()).toMatchObject({ code: 3, stderr: expect.stringContaining(state) });

    const store = 'secret-tool store --label=cx service cx-cli:work username';
    const renew = `printf secret-new | ${store} oauth_access_token; printf ${LATER} | ${store} oauth_token_expiry`;
    const official = officialCx(space, renew);
    expect([(await cx()).code, (await cx()).code]).toEqual([0, 0]);
    expect(official.calls()).toHaveLength(1);
    expect(tokensSent(server)).toEqual(['secret-new']);
    expect(space.read('.cx/profiles/work.toml')).not.toContain('secret-');
  });

  it('tells apart the reasons why it has no secret', async () => {
    const { server, keyring, space, cx } = await signedIn();
    async function expectFailure(words, variables = {}) {
      const { code, stdout, stderr } = await cx('dashboards catalog -o json', variables);
      expect(stdout + stderr).toMatch(words);
      expect(stdout + stderr).toMatch(/keyring-profile[^]*cx profiles add work/);
      expect(code).toBe(3);
    }
    await expectFailure(/has no API key for it/);
    keyring.store('cx-cli', { work: '{"api_key": "secret-cut' });
    await expectFailure(/is not a JSON object/);
    keyring.store('cx-cli:work', { api_key: 'secret-key' });
    keyring.lock();
    await expectFailure(/it is locked[^]*Unlock/);
    await keyring.stop();
    await expectFailure(/org.freedesktop.secrets[^]*a session that has a keyring/);
    await expectFailure(/Could not connect/, {
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${space.dir}/none`,
    });
    await expectFailure(/secret-tool is not installed[^]*libsecret-tools/, { PATH: '' });
    expect(server.requests).toEqual([]);
  });

  it('does not take a locked token for an expired one', async () => {
    const { keyring, space, cx } = await signedIn(OAUTH);
    const official = officialCx(space, '');
    keyring.store('cx-cli', legacy(token('secret-old', LATER)));
    keyring.lock();
    expect(await cx()).toMatchObject({ code: 3, stderr: expect.stringContaining('it is locked') });
    expect(official.calls()).toEqual([]);
  });

  it('leaves the keyring alone when it needs no secret from it', async () => {
    const { server, cx, lookups } = await signedIn(OAUTH);
    for (const command of [
      'profiles list',
      'dashboards check a.json',
      'dashboards catalog --api-key typed',
    ]) {
      expect((await cx(command)).code).toBe(0);
    }
    expect(lookups()).toBe('');
    expect(tokensSent(server)).toEqual(['typed']);
  });
});
