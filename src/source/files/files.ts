import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { basename, dirname, extname, join, sep } from 'node:path';
import { CxError, UsageError, messageOf, systemCodeOf } from '../findings/errors.js';
import { readBytes, TooLargeError } from './read-bytes.js';
import { TextFile } from './text-file.js';
import { didYouMean } from '../../util/words.js';
import { realPath } from './paths.js';

export const OWNER_ONLY = 0o600;

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
};

const causeOf = (error: unknown): string => CAUSES[systemCodeOf(error) ?? ''] ?? messageOf(error);

export function readTextFile(path: string, read: (path: string) => Buffer = readBytes): TextFile {
  try {
    return TextFile.decode(path, read(path));
  } catch (error) {
    throw error instanceof TooLargeError ? error : unreadable(path, error);
  }
}

export function unreadable(path: string, error: unknown): CxError {
  const siblings =
    systemCodeOf(error) === 'ENOENT' && isFolder(dirname(path)) ? readdirSync(dirname(path)) : [];
  const help = didYouMean(basename(path), siblings) ?? 'Check the path.';
  return new CxError('invalid', 'unreadable-file', `Cannot read ${path}: ${causeOf(error)}.`, help);
}

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() ?? false;
export const isRegularFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;

/** Whether an `--out` names one file rather than a folder. It refuses one file for several dashboards. */
export function isOneFile(out: string, dashboards: number): boolean {
  const isFile =
    !isFolder(out) && !/[\\/]$/.test(out) && (extname(out) !== '' || out.startsWith('/dev/'));
  if (!isFile || dashboards <= 1) return isFile;
  throw new UsageError(
    `${dashboards} dashboards cannot go into the one file ${out}.`,
    'Give --out a folder.',
  );
}

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/**
 * Files under a folder whose names match, in a fixed order. Hidden entries and node_modules are left out.
 * Links are followed last, so a file that has several paths is listed once, by the one without a link.
 */
export const filesUnder = (folder: string, pattern: RegExp): string[] =>
  listFolder(folder, pattern).map(({ path }) => path);

export interface ListedFile {
  path: string;
  /** With every link followed. */
  real: string;
}

/** The same, with the real paths that the walk has found anyway. */
export function listFolder(folder: string, pattern: RegExp): ListedFile[] {
  const files: (ListedFile & { order: string })[] = [];
  const links: string[] = [];
  const seen = new Set<string>();

  function visit(path: string, real: string, isDirectory: boolean): void {
    if (seen.has(real) || (!isDirectory && !pattern.test(basename(path)))) return;
    seen.add(real);
    if (!isDirectory) {
      // With the lowest character between names, a folder's files stay together.
      files.push({ path, real, order: path.replaceAll(sep, '\0') });
      return;
    }
    for (const entry of entriesOf(path)) {
      if (entry.isSymbolicLink()) links.push(join(path, entry.name));
      else visit(join(path, entry.name), join(real, entry.name), entry.isDirectory());
    }
  }

  const root = realPath(folder);
  visit(folder, root, true);
  for (const link of links) {
    const target = realPath(link);
    // A link to a folder above is a loop, and would bring in that folder's other contents.
    const leadsUp = [root, realPath(dirname(link))].some((below) =>
      join(below, sep).startsWith(join(target, sep)),
    );
    if (!leadsUp) visit(link, target, isFolder(link));
  }
  return files.sort((a, b) => (a.order < b.order ? -1 : 1));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw new CxError(
      'invalid',
      'unreadable-file',
      `Cannot list ${folder}: ${causeOf(error)}.`,
      'Check the path.',
    );
  }
}

/** Writes beside the target and renames, so that a crash never leaves half a file. Links and modes are kept. */
export function writeFileAtomically(
  path: string,
  content: string | Uint8Array,
  mode?: number,
): void {
  let temporary: string | undefined;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // Renaming over a pipe, or over the log that /dev/stdout leads to, would replace it.
    const isStream =
      /^\/dev\/(stdout|stderr|fd\/\d+)$/.test(path) || (existing && !existing.isFile());
    if (isStream) return writeFileSync(path, content, { flag: 'a' });
    const target = existing ? realpathSync(path) : path;
    mkdirSync(dirname(target), { recursive: true });
    temporary = join(dirname(target), `.${randomBytes(6).toString('hex')}.tmp`);
    const wanted = mode ?? existing?.mode;
    writeFileSync(temporary, content, { mode: wanted, flush: true });
    // The umask has taken its share of the mode.
    if (wanted !== undefined) chmodSync(temporary, wanted);
    renameSync(temporary, target);
  } catch (error) {
    if (systemCodeOf(error) === 'EPIPE') return;
    if (temporary) rmSync(temporary, { force: true });
    const help = 'Check the path and its permissions.';
    throw new CxError(
      'invalid',
      'unwritable-file',
      `Cannot write ${path}: ${causeOf(error)}.`,
      help,
    );
  }
}
