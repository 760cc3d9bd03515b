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
  const children = stats.isDirectory()
    ? readdirSync(path).map((name) => lastChange(join(path, name)))
    : [];
  return Math.max(stats.mtimeMs, ...children);
}

/** @param {string} command @returns {void} */
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// npm would link the command to its temporary clone, delete the clone, and report success.
const {
  _PACOTE_NO_PREPARE_: gitUrl,
  npm_config_global: isGlobal,
  npm_config_install_links: isCopy,
} = process.env;
if (gitUrl && isGlobal === 'true' && isCopy !== 'true') {
  process.stderr.write(
    'To install cx-dashboards globally from a git URL, add --install-links to npm install.\n',
  );
  process.exit(1);
}

// npm prepares a package after an install, when its packages are current, and before `npm pack` and
// `npm install --global .`, when a fresh clone has none.
const isPreparing = process.env.npm_lifecycle_event === 'prepare';
const needsInstall = isPreparing
  ? !existsSync('node_modules/tsx')
  : lastChange('node_modules/.package-lock.json') < lastChange('package-lock.json');
if (needsInstall) run('npm ci --include=dev --ignore-scripts --no-global --no-dry-run');

// The build writes the manifest once the code is whole, and bundles installed packages.
const built = existsSync('dist') ? lastChange('oclif.manifest.json') : 0;
const INPUTS = ['src', 'schemas', 'package.json', 'node_modules/.package-lock.json'];
if (isPreparing) run('npm run --silent build');
else if (INPUTS.some((input) => lastChange(input) > built))
  run('npm run --silent build -- --no-declarations');
