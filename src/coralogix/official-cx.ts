import { spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { platform } from 'node:os';
import type { Environment } from './profiles.js';
import { programsOnPath } from './programs.js';

/** What our entry point holds in any release, and what a package manager's shim for it holds. */
const OUR_SCRIPT = /dist\/(launch|cli\/main)\.js|bin[\\/]run\.js/;
const LARGEST_SCRIPT_BYTES = 65_536;
const VERSION_WAIT_MS = 10_000;
/** Generous, because stopping cx before it has stored a new token may sign the user out. */
const RENEWAL_WAIT_MS = 120_000;

/** Coralogix's own cx, if it is on PATH. This tool has the same name, and so have others. */
export function findOfficialCx(env: Environment): string | undefined {
  const programs = programsOnPath(platform() === 'win32' ? 'cx.exe' : 'cx', env);
  return programs.find((program) => !isOurScript(program) && hasOfficialVersion(program, env));
}

/** cx renews a token before any request, so this runs a small command that only reads. */
export function runToRenew(program: string, profile: string, env: Environment): void {
  spawnSync(program, ['dashboards', 'folders', 'list', '-p', profile], {
    env: environmentFor(env),
    // What it prints may hold a secret. Whether it worked shows in the stored token.
    stdio: 'ignore',
    timeout: RENEWAL_WAIT_MS,
    windowsHide: true,
  });
}

function isOurScript(program: string): boolean {
  try {
    if (statSync(program).size > LARGEST_SCRIPT_BYTES) return false;
    return OUR_SCRIPT.test(readFileSync(program, 'utf8'));
  } catch {
    return false;
  }
}

/** A version manager's shim does not show what it starts. Ours answers "cx-dashboards/0.1.0". */
function hasOfficialVersion(program: string, env: Environment): boolean {
  const { status, stdout } = spawnSync(program, ['--version'], {
    env: environmentFor(env),
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: VERSION_WAIT_MS,
    windowsHide: true,
  });
  return status === 0 && /^cx \d+\.\d+\.\d+/m.test(stdout);
}

/** Nothing may stand in for the profile, and cx is to update nothing but the token. */
function environmentFor(env: Environment): Environment {
  const { CX_API_KEY, CX_REGION, CX_PROFILE, ...others } = env;
  return { ...others, CX_NO_UPDATE_NOTIFIER: '1', CX_NO_SKILLS_AUTO_UPDATE: '1' };
}
