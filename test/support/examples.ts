import { spawn } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'vitest';
import { BIN, ROOT } from './cx.js';

export const readPage = (path) => readFileSync(join(ROOT, path), 'utf8');

export const blocksIn = (path, language) =>
  [...readPage(path).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(
    ([, block]) => block,
  );

/** Runs lines in bash, in a workspace that has `cx` on its PATH and the given stand-ins for other programs. */
export function shellIn(space, standIns = {}) {
  for (const [name, script] of Object.entries({
    cx: `exec "${process.execPath}" "${BIN}" "$@"`,
    ...standIns,
  })) {
    space.write(`node_modules/.bin/${name}`, `#!/bin/sh\n${script}\n`);
    chmodSync(join(space.dir, 'node_modules/.bin', name), 0o755);
  }
  return async (script, env = {}) => {
    const PATH = `${space.dir}/node_modules/.bin:${process.env.PATH}`;
    const child = spawn('bash', ['-ec', script], {
      cwd: space.dir,
      env: { ...space.env, PATH, ...env },
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const exit = new Promise((resolve) => child.on('close', resolve));
    const [stdout, stderr] = await Promise.all([text(child.stdout), text(child.stderr)]);
    expect(await exit, `${script}\n${stdout}${stderr}`).toBe(0);
    return stdout;
  };
}
