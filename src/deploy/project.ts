import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { CONFIG_NAME, readConfig } from '../check/config.js';

/** An owner that is only a folder on this machine, for lack of anything better. */
const GUESSED = 'dir:';

export interface Project {
  root: string;
  owner: string;
}

/** A folder differs between machines, so two guesses are not evidence of two owners. Nor do they allow a prune. */
export const mayBeSameOwner = (a: string, b: string): boolean =>
  a === b || (a.startsWith(GUESSED) && b.startsWith(GUESSED));

export const sourceIn = ({ root }: Project, path: string): string => relative(root, resolve(path)).split(sep).join('/');

/** Finds the project of each file: the folder with its cx.yaml or its git repository, or else the working directory. */
export class Projects {
  private readonly byFolder = new Map<string, Project>();

  /** `owner` replaces each project's own. */
  constructor(private readonly owner?: string) {}

  of(path: string): Project {
    return this.at(resolve(path)) ?? this.at(resolve()) ?? this.named(resolve());
  }

  private at(path: string): Project | undefined {
    const known = this.byFolder.get(path);
    if (known) return known;
    if (existsSync(join(path, CONFIG_NAME)) || existsSync(join(path, '.git'))) return this.named(path);
    return dirname(path) === path ? undefined : this.at(dirname(path));
  }

  private named(root: string): Project {
    const config = join(root, CONFIG_NAME);
    const project = {
      root,
      owner:
        this.owner ??
        (existsSync(config) ? readConfig(config).owner : undefined) ??
        remoteOf(root) ??
        `${GUESSED}${basename(root)}-${createHash('sha256').update(root).digest('hex').slice(0, 6)}`,
    };
    this.byFolder.set(root, project);
    return project;
  }
}

/** `team/repository`, which is the same in every clone, over SSH or HTTPS, and holds no token. */
function remoteOf(folder: string): string | undefined {
  try {
    const url = execFileSync('git', ['config', '--get', 'remote.origin.url'], {
      cwd: folder,
      encoding: 'utf8',
      stdio: 'pipe',
    });
    return /([^/:@]+\/[^/]+?)(\.git)?\/?$/.exec(url.trim())?.[1];
  } catch {
    return undefined;
  }
}
