// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

/** @param {string} path @returns {number} */
function lastChange(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const children = stats.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(stats.mtimeMs, ...children);
}

/** @param {string} command @returns {void} */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (lastChange('node_modules/.package-lock.json') < lastChange('package-lock.json')) run('npm ci --include=dev');

// The build writes the manifest last.
const built = existsSync('dist') ? lastChange('oclif.manifest.json') : 0;
if (['src', 'schemas', 'package.json'].some((input) => lastChange(input) > built)) run('npm run --silent build');
