import { execFile, execFileSync, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { freePort } from '../prometheus.js';

const START_LIMIT_MS = 90_000;
const STOP_LIMIT_MS = 5000;

/** What a file in programs/ gives, once its program runs under a little load. */
export interface Running {
  /** Where Prometheus scrapes it, on 127.0.0.1. */
  port: number;
  path?: string;
  /** Ends the program itself. An exporter beside it lives on, as it would in an incident. */
  kill: () => Promise<void>;
}

export interface Options {
  env?: Record<string, string>;
  /** For a program that refuses to run as root. */
  unprivileged?: boolean;
}

/** A temporary folder, and the processes that were started in it. */
export class Lab {
  readonly folder = mkdtempSync(join(tmpdir(), 'cx-lab-'));
  private readonly children: ChildProcess[] = [];
  private isOpen = true;

  constructor() {
    chmodSync(this.folder, 0o1777);
  }

  /** Returns the file's path. */
  write(name: string, text: string): string {
    const path = join(this.folder, name);
    writeFileSync(path, text);
    return path;
  }

  readonly freePort = freePort;

  /** Runs a command to its end, and returns what it printed. */
  async run(command: string, args: string[], options: Options = {}): Promise<string> {
    const { stdout } = await promisify(execFile)(command, args, this.settingsFor(options));
    return stdout;
  }

  /** Starts a server, and waits until it listens on the port. */
  async serve(
    port: number,
    command: string,
    args: string[],
    options: Options = {},
  ): Promise<ChildProcess> {
    const logPath = join(this.folder, `${basename(command)}-${port}.log`);
    const log = openSync(logPath, 'w');
    const child = spawn(command, args, {
      ...this.settingsFor(options),
      stdio: ['ignore', log, log],
    });
    await once(child, 'spawn');
    this.children.push(child);
    const deadline = Date.now() + START_LIMIT_MS;
    while (!(await isListening(port))) {
      if (hasEnded(child) || Date.now() > deadline)
        throw new Error(`${command} did not start:\n${readFileSync(logPath, 'utf8')}`);
      await sleep(200);
    }
    return child;
  }

  /** Repeats some load until the lab closes. It is bound to fail once the program is killed. */
  repeat(pauseMs: number, load: () => Promise<unknown>): void {
    void (async (): Promise<void> => {
      while (this.isOpen) {
        await load().catch(() => undefined);
        await sleep(pauseMs);
      }
    })();
  }

  async stop(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
    if (hasEnded(child)) return;
    const force = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
    child.kill(signal);
    await once(child, 'exit');
    clearTimeout(force);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    for (const child of this.children.toReversed()) await this.stop(child);
    rmSync(this.folder, { recursive: true, force: true });
  }

  private settingsFor({ env, unprivileged }: Options): {
    cwd: string;
    env: NodeJS.ProcessEnv;
    uid?: number;
    gid?: number;
  } {
    const user = unprivileged && process.getuid?.() === 0 ? nobody() : {};
    return {
      cwd: this.folder,
      env: { PATH: process.env.PATH, HOME: this.folder, ...env },
      ...user,
    };
  }
}

const hasEnded = (child: ChildProcess): boolean =>
  child.exitCode !== null || child.signalCode !== null;

const nobody = (): { uid: number; gid: number } => ({
  uid: Number(execFileSync('id', ['-u', 'nobody'], { encoding: 'utf8' })),
  gid: Number(execFileSync('id', ['-g', 'nobody'], { encoding: 'utf8' })),
});

async function isListening(port: number): Promise<boolean> {
  const socket = connect(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}
