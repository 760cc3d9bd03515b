import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { slashed } from '../source/files/paths.js';
import { TextFile } from '../source/files/text-file.js';
import { parseRemote, type Remote } from './remote.js';

const MOST_OUTPUT_BYTES = 1024 ** 3;
const MOST_REVISIONS = 50;
const LINK_MODE = '120000';

/** What git printed, or undefined if it failed or is not installed. */
function git(folder: string, ...args: string[]): Buffer | undefined {
  try {
    return execFileSync('git', ['--literal-pathspecs', ...args], {
      cwd: folder,
      stdio: 'pipe',
      maxBuffer: MOST_OUTPUT_BYTES,
    });
  } catch {
    return undefined;
  }
}

const gitLine = (folder: string, ...args: string[]): string | undefined =>
  git(folder, ...args)
    ?.toString()
    .replace(/\r?\n$/, '');

/** A file of a commit. */
export interface TreeEntry {
  id: string;
  isLink: boolean;
}

/** A git checkout. Paths going in and out are absolute. */
export class Repository {
  readonly remote: Remote | undefined;
  private listing: { path: string; isSparse: boolean }[] | undefined;

  private constructor(readonly top: string) {
    const url = gitLine(top, 'config', '--get', 'remote.origin.url')?.trim();
    this.remote = url
      ? parseRemote(url, () => gitLine(top, 'remote', 'get-url', 'origin'))
      : undefined;
  }

  /** The checkout that holds a folder, and the folder's path in it, whatever links led there. */
  static around(
    folder: string,
    known: Map<string, Repository>,
  ): { repository: Repository; path: string } | undefined {
    const [top, prefix = ''] =
      gitLine(folder, 'rev-parse', '--show-toplevel', '--show-prefix')?.split(/\r?\n/) ?? [];
    if (!top) return undefined;
    const repository = known.get(top) ?? new Repository(resolve(top));
    known.set(top, repository);
    return { repository, path: prefix.replace(/\/$/, '') };
  }

  /** What is tracked, checked out or not, and what is new and not ignored. A submodule is one entry. */
  paths(): string[] {
    return this.entries().map(({ path }) => path);
  }

  /** The tracked files that a sparse checkout leaves out. */
  sparsePaths(): Set<string> {
    const entries = this.entries().filter(({ path, isSparse }) => isSparse && !existsSync(path));
    return new Set(entries.map(({ path }) => path));
  }

  /** A file as it is in a commit, or by default in the index. */
  read(path: string, revision = ''): TextFile | undefined {
    const bytes = git(this.top, 'cat-file', 'blob', `${revision}:./${this.nameOf(path)}`);
    return bytes && TextFile.decode(path, bytes);
  }

  /** The latest versions that a file had on this branch, newest first. */
  *versionsOf(path: string): Generator<TextFile> {
    const log = gitLine(
      this.top,
      'log',
      `-${MOST_REVISIONS}`,
      '--format=%H',
      'HEAD',
      '--',
      this.nameOf(path),
    );
    for (const revision of ['', ...(log ? log.split('\n') : [])]) {
      const file = this.read(path, revision);
      if (file) yield file;
    }
  }

  /** The files of a commit by their paths, or undefined if there is no such commit. */
  treeOf(revision: string): Map<string, TreeEntry> | undefined {
    const listing = git(this.top, 'ls-tree', '-r', '-z', '--', `${revision}^{commit}`);
    if (!listing) return undefined;
    const tree = new Map<string, TreeEntry>();
    const lines = listing.toString().matchAll(/(\d+) (\w+) (\w+)\t([^\0]+)/g);
    for (const [, mode, type, id = '', name = ''] of lines) {
      if (type === 'blob') tree.set(join(this.top, name), { id, isLink: mode === LINK_MODE });
    }
    return tree;
  }

  blob(id: string): Buffer | undefined {
    return git(this.top, 'cat-file', 'blob', id);
  }

  isShallow(): boolean {
    return gitLine(this.top, 'rev-parse', '--is-shallow-repository') === 'true';
  }

  private nameOf(path: string): string {
    return slashed(relative(this.top, path));
  }

  private entries(): { path: string; isSparse: boolean }[] {
    this.listing ??= (
      git(this.top, 'ls-files', '-z', '-t', '--cached', '--others', '--exclude-standard') ?? ''
    )
      .toString()
      .split('\0')
      .filter(Boolean)
      .map((line) => ({ path: join(this.top, line.slice(2)), isSparse: line.startsWith('S') }));
    return this.listing;
  }
}
