import { spawnSync } from 'node:child_process';
import { platform } from 'node:os';
import { join } from 'node:path';
import { systemCodeOf } from '../source/findings/errors.js';
import type { Environment } from './profiles.js';
import { programsOnPath } from './programs.js';

// Reads the OS keyring through the system's own program. A secret comes back on a pipe, never in an argument.

export interface KeyringEntry {
  service: string;
  account: string;
}

export interface KeyringOptions {
  env: Environment;
  /** Whether a person is there to answer the system's prompt. */
  isAttended?: boolean;
}

/** The keyring cannot be read. The message is a clause, such as "it is locked". */
export class KeyringError extends Error {
  constructor(
    reason: string,
    readonly help: string,
  ) {
    super(reason);
  }
}

interface Answer {
  status: number | null;
  stdout: string;
  stderr: string;
}

const ATTENDED_WAIT_SECONDS = 120;
const UNATTENDED_WAIT_SECONDS = 15;
/** The exit codes of macOS's `security`. Our script for Windows uses the first too. */
const NOT_FOUND = 44;
const PROMPT_NOT_ALLOWED = 36;
const UNLOCK = 'Unlock the keyring, and allow access if the system asks';

/** Undefined if there is no such entry. */
export function readKeyring(entry: KeyringEntry, options: KeyringOptions): string | undefined {
  if (platform() === 'darwin') return readKeychain(entry, options);
  if (platform() === 'win32') return readCredentialManager(entry, options);
  return readSecretService(entry, options);
}

function readKeychain(
  { service, account }: KeyringEntry,
  options: KeyringOptions,
): string | undefined {
  const args = ['find-generic-password', '-s', service, '-a', account, '-w'];
  const answer = run('/usr/bin/security', args, options);
  if (answer.status === 0) return answer.stdout.replace(/\n$/, '');
  if (answer.status === NOT_FOUND) return undefined;
  if (answer.status !== PROMPT_NOT_ALLOWED) throw new KeyringError(complaintIn(answer), UNLOCK);
  throw new KeyringError('it needs your approval and cannot ask for it here', UNLOCK);
}

function readSecretService(
  { service, account }: KeyringEntry,
  options: KeyringOptions,
): string | undefined {
  const [program] = programsOnPath('secret-tool', options.env);
  if (!program) {
    const help = 'Install it (libsecret-tools on Debian and Ubuntu)';
    throw new KeyringError('secret-tool is not installed', help);
  }
  const attributes = ['--', 'service', service, 'username', account];
  const answer = run(program, ['lookup', ...attributes], options);
  if (answer.status === 0) return answer.stdout;

  // A lookup fails in silence both for a missing entry and for a locked one. A search lists the locked one.
  const listing = run(program, ['search', ...attributes], options);
  if (listing.status !== 0) {
    throw new KeyringError(complaintIn(listing), 'Run this in a session that has a keyring');
  }
  if (listing.stdout === '') return undefined;
  throw new KeyringError('it is locked', UNLOCK);
}

/** Windows has no program that prints a credential. Error 1168 is its "not found". */
const CRED_READ = [
  "$ErrorActionPreference = 'Stop';",
  "Add-Type -TypeDefinition 'using System; using System.Runtime.InteropServices;",
  'public static class Keyring {',
  '  [StructLayout(LayoutKind.Sequential)] public struct Credential {',
  '    public int Flags, Type; public IntPtr Target, Comment;',
  '    public int WrittenLow, WrittenHigh, Size; public IntPtr Blob; }',
  '  [DllImport("advapi32.dll", CharSet = CharSet.Unicode, SetLastError = true)]',
  '  static extern bool CredReadW(string target, int type, int flags, out IntPtr found);',
  '  public static int Print(string target) {',
  '    IntPtr found;',
  '    if (!CredReadW(target, 1, 0, out found))',
  `      return Marshal.GetLastWin32Error() == 1168 ? ${NOT_FOUND} : 1;`,
  '    var entry = (Credential)Marshal.PtrToStructure(found, typeof(Credential));',
  '    if (entry.Size > 0) Console.Write(Marshal.PtrToStringUni(entry.Blob, entry.Size / 2));',
  "    return 0; } }';",
  'exit ([Keyring]::Print($env:CX_KEYRING_TARGET))',
].join(' ');

function readCredentialManager(
  { service, account }: KeyringEntry,
  options: KeyringOptions,
): string | undefined {
  const root = options.env.SystemRoot ?? 'C:\\Windows';
  const program = join(root, 'System32', 'WindowsPowerShell', 'v1.0', 'powershell.exe');
  // In a variable, a profile's name cannot become part of the script.
  const env = { ...options.env, CX_KEYRING_TARGET: `${account}.${service}` };
  const args = ['-NoProfile', '-NonInteractive', '-Command', CRED_READ];
  const answer = run(program, args, { ...options, env });
  if (answer.status === 0) return answer.stdout;
  if (answer.status === NOT_FOUND) return undefined;
  throw new KeyringError(complaintIn(answer), 'Run this in your own desktop session');
}

function run(program: string, args: string[], { env, isAttended }: KeyringOptions): Answer {
  const seconds = isAttended ? ATTENDED_WAIT_SECONDS : UNATTENDED_WAIT_SECONDS;
  const { error, status, stdout, stderr } = spawnSync(program, args, {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'pipe'],
    timeout: seconds * 1000,
    windowsHide: true,
  });
  if (!error) return { status, stdout, stderr };
  const code = systemCodeOf(error);
  if (code === 'ETIMEDOUT') throw new KeyringError(`it gave no answer within ${seconds} s`, UNLOCK);
  throw new KeyringError(`${program} could not be run (${code})`, 'Check that program');
}

/** Never from stdout, where the secret goes. */
function complaintIn({ status, stderr }: Answer): string {
  const [firstLine = ''] = stderr.trim().split(/\r?\n/);
  return firstLine.replace(/\.$/, '') || `its program ended with ${status ?? 'a signal'}`;
}
