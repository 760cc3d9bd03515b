import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { stringify } from 'yaml';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const BIN = join(ROOT, 'bin/run.js');
export const KEY = 'test-key-0123456789';
export const EXAMPLE = readFileSync(join(ROOT, 'examples/checkout.yaml'), 'utf8');

/** A temporary folder that is both the working directory and the home of `cx`. Objects are written as JSON or YAML. */
export function workspace(files = {}, region?: string) {
  const dir = mkdtempSync(join(tmpdir(), 'cx-test-'));
  onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
  const env = {
    PATH: process.env.PATH,
    CX_HOME: dir,
    ...(region && { CX_REGION: region, CX_API_KEY: KEY }),
  };

  function write(name, content) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(
      join(dir, name),
      isText
        ? content
        : name.endsWith('.json')
          ? JSON.stringify(content, null, 2)
          : stringify(content),
    );
  }

  function start(command, options: { env?: object } = {}) {
    const args = Array.isArray(command) ? command : command.split(' ');
    return spawn(process.execPath, [BIN, ...args], { cwd: dir, env: { ...env, ...options.env } });
  }

  async function cx(command, options: { env?: object; stdin?: string | Buffer } = {}) {
    const child = start(command, options);
    child.stdin.on('error', () => {}).end(options.stdin ?? '');
    let [stdout, stderr] = ['', ''];
    child.stdout.setEncoding('utf8').on('data', (chunk) => (stdout += chunk));
    child.stderr.setEncoding('utf8').on('data', (chunk) => (stderr += chunk));
    const code = await new Promise((resolve) => child.on('close', resolve));
    return {
      code,
      stdout,
      stderr,
      get json() {
        return JSON.parse(stdout);
      },
    };
  }

  for (const [name, content] of Object.entries(files)) write(name, content);
  return { dir, env, cx, start, write, read: (name) => readFileSync(join(dir, name), 'utf8') };
}

/** The text that a finding underlines. */
export function underlined(text, { line, column, endLine, endColumn }) {
  return text.split('\n')[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
}
