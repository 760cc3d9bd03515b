import { createHash } from 'node:crypto';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { isFolder, readTextFile } from '../source/files/files.js';
import { isInside, realPath } from '../source/files/paths.js';
import { readBytes } from '../source/files/read-bytes.js';
import { TextFile } from '../source/files/text-file.js';
import { CxError, UsageError } from '../source/findings/errors.js';
import { Repository, type TreeEntry } from './repository.js';

const MOST_LINKS = 40;
const SHA1_LENGTH = 40;

/** The files of one commit, by the paths that they have in the checkout. Nothing is checked out or written. */
export class Revision {
  private readonly targets = new Map<string, string>();
  private readonly same = new Map<string, boolean>();
  private readonly blobs = new Map<string, Buffer | undefined>();

  private constructor(
    private readonly repository: Repository,
    private readonly tree: Map<string, TreeEntry>,
  ) {}

  /** The commit that `ref` names in the repository that holds these paths. */
  static of(ref: string, paths: string[]): Revision {
    if (ref === '' || ref.startsWith('-')) {
      throw new UsageError(
        `"${ref}" is not a git revision.`,
        'Name a branch, a tag or a commit, as in --changed origin/main.',
      );
    }
    const repository = repositoryOf(paths);
    const tree = repository.treeOf(ref);
    if (!tree) throw unknownRevision(ref, repository);
    return new Revision(repository, tree);
  }

  has(path: string): boolean {
    return this.entryAt(path) !== undefined;
  }

  /** Whether the file was there, and has the same bytes now. */
  isSame(path: string): boolean {
    const isSame = this.same.get(path) ?? hasContentOf(path, this.entryAt(path));
    this.same.set(path, isSame);
    return isSame;
  }

  /** A file as it was. The files that it names are read from this commit too. */
  readonly read = (path: string): TextFile => {
    const file = readTextFile(path, () => {
      const entry = this.entryAt(path);
      const bytes = this.isSame(path) ? readBytes(path) : entry && this.bytesOf(entry);
      if (!bytes) throw new Error('it is not in that revision');
      return bytes;
    });
    return this.adopt(file);
  };

  /** The same text, but the files that it names are read from this commit. */
  adopt({ name, text, encoding, garbledAt }: TextFile): TextFile {
    return new TextFile(name, text, encoding, garbledAt, this.read);
  }

  private bytesOf({ id }: TreeEntry): Buffer | undefined {
    if (!this.blobs.has(id)) this.blobs.set(id, this.repository.blob(id));
    return this.blobs.get(id);
  }

  private entryAt(path: string): TreeEntry | undefined {
    return this.tree.get(this.targetOf(resolve(path), 0));
  }

  /** Follows links as they were in the commit, since a link may be what changed. */
  private targetOf(path: string, links: number): string {
    if (dirname(path) === path || links > MOST_LINKS) return path;
    const known = this.targets.get(path);
    if (known !== undefined) return known;
    const folder = this.targetOf(dirname(path), links);
    let target = join(folder, basename(path));
    const entry = this.tree.get(target);
    if (entry?.isLink) {
      target = this.targetOf(resolve(folder, String(this.bytesOf(entry))), links + 1);
    } else if (!target.startsWith(join(this.repository.top, sep))) {
      target = realPath(target);
    }
    this.targets.set(path, target);
    return target;
  }
}

/** Hashing as git does needs no process for each file, and does not trust the index. */
function hasContentOf(path: string, entry: TreeEntry | undefined): boolean {
  if (!entry) return false;
  try {
    const bytes = readBytes(path);
    const hash = createHash(entry.id.length === SHA1_LENGTH ? 'sha1' : 'sha256');
    return hash.update(`blob ${bytes.length}\0`).update(bytes).digest('hex') === entry.id;
  } catch {
    return false;
  }
}

function repositoryOf(paths: string[]): Repository {
  const [first = '.'] = paths;
  let folder = resolve(first);
  while (!isFolder(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const repository = Repository.around(folder, new Map())?.repository;
  if (!repository) {
    throw new CxError(
      'usage',
      'no-repository',
      `--changed needs git, and git finds no repository around ${first}.`,
      'Run it in a clone, where "git status" works, or leave out --changed.',
    );
  }
  const stray = paths.find((path) => !isInside(path, repository.top));
  if (stray === undefined) return repository;
  throw new CxError(
    'usage',
    'no-repository',
    `--changed works in one repository, and ${stray} is outside ${repository.top}.`,
    'Give that path a call of its own.',
  );
}

function unknownRevision(ref: string, repository: Repository): CxError {
  const isShallow = repository.isShallow();
  const message = `This ${isShallow ? 'shallow clone' : 'repository'} has no revision "${ref}".`;
  const fetch = `git fetch ${fetchArguments(ref, isShallow)}`;
  const help = isShallow
    ? `Fetch it with: ${fetch}`
    : `Check the name. If only the remote has it, run: ${fetch}`;
  return new CxError('usage', 'unknown-revision', message, help);
}

function fetchArguments(ref: string, isShallow: boolean): string {
  const depth = isShallow ? '--depth=1 ' : '';
  if (/^([\da-f]{40}|[\da-f]{64})$/.test(ref)) return `${depth}origin ${ref}`;
  const branch = /^origin\/(\w[\w./-]*)$/.exec(ref)?.[1];
  if (branch) return `${depth}origin ${branch}:refs/remotes/origin/${branch}`;
  const isName = /^\w[\w./-]*$/.test(ref) && !/^[\da-f]{7,}$/.test(ref);
  if (isName) return `${depth}origin ${ref}:${ref}`;
  // An ancestor, or a shortened id, is found only in the history.
  return `${isShallow ? '--unshallow ' : ''}origin "+refs/heads/*:refs/remotes/origin/*"`;
}
