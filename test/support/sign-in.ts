import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

export const KEYRING_PROGRAMS = ['dbus-daemon', 'dbus-send', 'gnome-keyring-daemon', 'secret-tool'];

export const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

export const jwt = (claims) =>
  `secret-header.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.signature`;

export const tokensSent = (server) => [
  ...new Set(server.requests.map(({ headers }) => headers.authorization.replace('Bearer ', ''))),
];

export const pathOf = (program) =>
  execFileSync('sh', ['-c', 'command -v "$0"', program], { encoding: 'utf8' }).trim();

/** Writes a shell script into a workspace. */
export function script({ write, dir }, path, body) {
  write(path, `#!/bin/sh\n${body}\n`);
  chmodSync(join(dir, path), 0o755);
}

/** Stands in for Coralogix's cx in `official/`. It notes each command, runs `renew`, and prints what must not be shown. */
export function officialCx(space, renew) {
  const body = [
    `[ "$1" = --version ] && echo 'cx 0.1.35' && exit`,
    'echo "$*$CX_API_KEY$CX_REGION$CX_PROFILE" >> "$CX_HOME/calls"',
    'echo secret-on-stdout; echo secret-on-stderr >&2',
    `PATH='${process.env.PATH}'`,
    renew,
  ];
  script(space, 'official/cx', body.join('\n'));
  return {
    folder: join(space.dir, 'official'),
    calls: () =>
      existsSync(join(space.dir, 'calls')) ? space.read('calls').trim().split('\n') : [],
  };
}

/** A D-Bus of the test's own, with an unlocked GNOME Keyring on it. It starts no other service, so nothing can prompt. */
export async function privateKeyring() {
  const home = mkdtempSync(join(tmpdir(), 'cx-keyring-'));
  const address = `unix:path=${join(home, 'bus')}`;
  const env = { HOME: home, XDG_RUNTIME_DIR: join(home, 'run'), DBUS_SESSION_BUS_ADDRESS: address };
  const options = { env: { ...env, PATH: process.env.PATH } };
  const stops = [];
  onTestFinished(async () => {
    for (const stop of stops) await stop();
    rmSync(home, { recursive: true, force: true });
  });

  function start(program, args, input = '') {
    const child = spawn(program, args, { ...options, stdio: ['pipe', 'ignore', 'ignore'] });
    const exited = once(child, 'exit');
    const stop = () => (child.kill(), exited);
    stops.unshift(stop);
    child.stdin.on('error', () => {}).end(input);
    return stop;
  }
  const run = (program, args, input = '') =>
    execFileSync(program, args, { ...options, input, encoding: 'utf8', stdio: 'pipe' });
  const send = (...args) => run('dbus-send', [`--bus=${address}`, '--print-reply', ...args]);
  const service = (method, argument) =>
    send(
      '--dest=org.freedesktop.secrets',
      '/org/freedesktop/secrets',
      `org.freedesktop.Secret.Service.${method}`,
      argument,
    );
  const until = (succeeds) => vi.waitFor(succeeds, { timeout: 30_000 });

  mkdirSync(env.XDG_RUNTIME_DIR, { mode: 0o700 });
  writeFileSync(
    join(home, 'bus.conf'),
    `<busconfig><type>session</type><listen>${address}</listen><policy context="default">
      <allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
    </policy></busconfig>`,
  );
  start('dbus-daemon', ['--nofork', `--config-file=${join(home, 'bus.conf')}`]);
  await until(() => send('--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.GetId'));
  const daemon = ['--foreground', '--unlock', '--components=secrets'];
  const stop = start('gnome-keyring-daemon', daemon, 'password');
  await until(() => service('ReadAlias', 'string:default'));

  return {
    env,
    stop,
    lock: () => service('Lock', 'array:objpath:/org/freedesktop/secrets/collection/login'),
    store(name, entries) {
      for (const [account, value] of Object.entries(entries)) {
        const attributes = ['service', name, 'username', account];
        run('secret-tool', ['store', '--label=cx', ...attributes], String(value));
      }
    },
  };
}
