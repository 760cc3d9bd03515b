import { createHash } from 'node:crypto';
import { basename, join, relative, resolve } from 'node:path';
import { readConfig } from './config.js';
import { slashed } from '../source/files/paths.js';
import { Repository } from './repository.js';
import { configFoldersAbove, nearestRoot, CONFIG_NAME } from './find-config.js';

/** Starts an owner that is only a folder on this machine, for lack of anything better. */
const FOLDER_OWNER = 'dir:';

export const isFolderOwner = (owner: string): boolean => owner.startsWith(FOLDER_OWNER);

/** The files under one cx.yaml, or one git repository that has none. */
export interface Project {
  /** The folder with the cx.yaml or `.git`. */
  root: string;
  /** The top of the repository. Without git, the folder whose cx.yaml names the owner, or else the root. */
  top: string;
  /** The path from `top` to `root`; `.` if they are one. */
  rootPath: string;
  repository?: Repository;
  owner: string;
  /** Whether a person chose the owner's name. */
  isOwnerNamed: boolean;
  /** The owner that this folder has on this machine when nothing gives it a better one. */
  folderOwner: string;
  /** The owners that a mark without `root` may have for this project. */
  formerOwners: string[];
}

export const sourceIn = ({ root }: Project, path: string): string =>
  slashed(relative(root, resolve(path)));

/** Finds the project of each file. For a file that is in none, it is that of the working directory. */
export class Projects {
  private readonly byRoot = new Map<string, Project>();
  private readonly repositories = new Map<string, Repository>();

  /** `owner` replaces each project's own. */
  constructor(private readonly owner?: string) {}

  of(path: string): Project {
    const root = this.rootAbove(resolve(path)) ?? this.rootAbove(resolve()) ?? resolve();
    const project = this.byRoot.get(root) ?? this.describe(root);
    this.byRoot.set(root, project);
    return project;
  }

  private rootAbove(path: string): string | undefined {
    return nearestRoot(path, (folder) => this.byRoot.has(folder));
  }

  private describe(root: string): Project {
    const { repository, path } = Repository.around(root, this.repositories) ?? {};
    const configured = configuredOwner(root);
    const named = this.owner ?? configured?.owner;
    const isInherited = this.owner === undefined && configured?.folder !== root;
    const pathDigest = createHash('sha256').update(root).digest('hex').slice(0, 6);
    const folderOwner = `${FOLDER_OWNER}${basename(root)}-${pathDigest}`;
    const top = repository?.top ?? configured?.folder ?? root;
    return {
      root,
      top,
      rootPath: (path ?? slashed(relative(top, root))) || '.',
      repository,
      owner: named ?? repository?.remote?.shortName ?? folderOwner,
      isOwnerNamed: named !== undefined,
      folderOwner,
      formerOwners: isInherited ? (repository?.remote?.formerNames ?? [folderOwner]) : [],
    };
  }
}

/** A cx.yaml without an owner has that of the next one above it. */
function configuredOwner(root: string): { owner: string; folder: string } | undefined {
  for (const folder of configFoldersAbove(root)) {
    const { owner } = readConfig(join(folder, CONFIG_NAME));
    if (owner !== undefined) return { owner, folder };
  }
  return undefined;
}
