import { isDeepStrictEqual } from 'node:util';
import { resolve } from 'node:path';
import type { Mark, Provenance } from '../dashboard/mark.js';
import { slashed } from '../source/files/paths.js';
import type { ProjectPlans } from '../workspace/project-plans.js';
import { isFolderOwner, sourceIn, type Project } from '../workspace/project.js';

export const STDIN = '<stdin>';

const repoOf = ({ repository }: Project): string | undefined => repository?.remote?.address;

const isSameName = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** A folder differs between machines, so two of them are no evidence of two owners. */
const mayBeSameName = (a: string, b: string): boolean =>
  isSameName(a, b) || (isFolderOwner(a) && isFolderOwner(b));

function isFromOtherRepo(mark: Mark, project: Project): boolean {
  const repo = repoOf(project);
  return mark.repo !== undefined && repo !== undefined && mark.repo !== repo;
}

function ownerNames(mark: Mark, project: Project): string[] {
  const former = mark.root === undefined ? project.formerOwners : [];
  // A folder that has since been given a remote keeps what it deployed.
  const beforeRemote = project.isOwnerNamed ? [] : [project.folderOwner];
  return [project.owner, ...former, ...beforeRemote.filter((name) => name === mark.owner)];
}

/** Whether the project may write over the dashboard. Repositories that were given one owner's name share it. */
export function mayOverwrite(mark: Mark, project: Project): boolean {
  if (!project.isOwnerNamed && isFromOtherRepo(mark, project)) return false;
  return ownerNames(mark, project).some((name) => mayBeSameName(name, mark.owner));
}

/** A delete needs more: the very same name, and no other repository. */
export function mayDelete(mark: Mark, project: Project): boolean {
  if (isFromOtherRepo(mark, project)) return false;
  return ownerNames(mark, project).some((name) => isSameName(name, mark.owner));
}

/** How a message names the owner. Two repositories may have one short name. */
export function describeOwners(mark: Mark, project: Project): { theirs: string; ours: string } {
  const isAlike = isSameName(mark.owner, project.owner);
  return {
    theirs: (isAlike && mark.repo) || mark.owner,
    ours: (isAlike && repoOf(project)) || project.owner,
  };
}

/** Where a mark says that a file is from. `previous` is the mark that it will replace. */
export function provenanceOf(project: Project, path: string, previous?: Mark): Provenance {
  const source = sourceIn(project, path);
  // A copy of the files without git knows less than the checkout did, and must not erase that.
  const knowsLess =
    !project.repository && previous?.repo !== undefined && previous.source === source;
  const place = knowsLess ? previous : { repo: repoOf(project), root: project.rootPath };
  return { owner: project.owner, repo: place.repo, root: place.root, source };
}

export function isSameMark(a: Mark | undefined, b: Mark | undefined): boolean {
  if (!a || !b) return false;
  return mayBeSameName(a.owner, b.owner) && isDeepStrictEqual({ ...a, owner: b.owner }, b);
}

export interface Sources {
  /** The absolute paths at which the file that made the dashboard may be. */
  paths: string[];
  /** Whether the mark says exactly which file it is. */
  isCertain: boolean;
}

/** Leads from a mark of this project's owner to its file. */
export function sourcesOf(mark: Mark, project: Project, plans: ProjectPlans): Sources {
  const { top, rootPath, repository } = project;
  const under = (roots: string[], isCertain: boolean): Sources => ({
    paths: roots.map((root) => resolve(root, mark.source)),
    isCertain,
  });
  const ownRoot = resolve(top, rootPath);
  if (mark.source === STDIN || isFromOtherRepo(mark, project)) return under([], false);
  if (mark.owner === project.folderOwner) return under([ownRoot], true);
  if (mark.root !== undefined && mark.repo === repoOf(project)) {
    return under([resolve(top, mark.root)], true);
  }
  if (repository) return under(plans.allRoots(), false);
  // Without git, the owner's name is all there is to go by, and the folder's name if the mark has one.
  const root = mark.root ?? '.';
  return under([ownRoot], root === '.' || slashed(ownRoot).endsWith(`/${root}`));
}
