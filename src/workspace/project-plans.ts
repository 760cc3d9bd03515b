import { basename, dirname, relative, resolve, sep } from 'node:path';
import { CONFIG_NAME } from './find-config.js';
import { deployedIdOf, type LoadedDashboard } from '../dashboard/loaded.js';
import { EXTENSIONS } from './input-files.js';
import { readIfDashboards, type Reading } from './load.js';
import type { Settings } from '../plan/reuse/instances.js';
import { CxError } from '../source/findings/errors.js';
import { filesUnder, isFolder, isRegularFile } from '../source/files/files.js';
import { isInside } from '../source/files/paths.js';
import { TextFile } from '../source/files/text-file.js';
import type { Project } from './project.js';

/** Backups are dashboards too, and packages are not the user's. */
const FOREIGN_FOLDERS = ['.cx', 'node_modules'];

/** A file that makes a dashboard. Without `loaded`, it cannot be built and may be the one. */
export interface Producer {
  path: string;
  loaded?: LoadedDashboard;
}

/** Tells which dashboards a project's files make, beyond the paths that a run was given. Each file is built once. */
export class ProjectPlans {
  private readonly readings = new Map<string, Reading[]>();
  private sparse: Set<string> | undefined;
  private listing: string[] | undefined;
  private roots: string[] | undefined;

  constructor(
    private readonly project: Project,
    private readonly settings: Settings,
  ) {}

  /** Each folder that is, or may have been, the root of a project in this repository. */
  allRoots(): string[] {
    const { repository, top, rootPath } = this.project;
    const configs = (): string[] =>
      repository?.paths().filter((path) => basename(path) === CONFIG_NAME) ?? [];
    this.roots ??= [...new Set([resolve(top, rootPath), top, ...configs().map(dirname)])];
    return this.roots;
  }

  isOutsideSparseCheckout(path: string): boolean {
    this.sparse ??= this.project.repository?.sparsePaths() ?? new Set();
    return this.sparse.has(path);
  }

  /** Whether this one file makes the id, or cannot be built. */
  producerAt(path: string, id: string): Producer | undefined {
    const readings = this.read(path);
    const loaded = dashboardWith(id, readings);
    return loaded || readings.some(({ findings }) => findings) ? { path, loaded } : undefined;
  }

  /** Each file that makes the id, or cannot be built. */
  producersOf(id: string): Producer[] {
    return this.paths().flatMap((path) => this.producerAt(path, id) ?? []);
  }

  /** Any file that makes the id. Failing that, one that cannot be built and has the id, name or file name. */
  producerOf(id: string, hints: { name: string; source: string }): Producer | undefined {
    const producers = this.producersOf(id);
    const resembles = ({ path }: Producer): boolean =>
      basename(path) === basename(hints.source) ||
      this.read(path).some(({ file }) => file.text.includes(id) || file.text.includes(hints.name));
    return producers.find(({ loaded }) => loaded) ?? producers.find(resembles);
  }

  /** The dashboard with this id as the file last made it, according to git. */
  formerly(path: string, id: string): LoadedDashboard | undefined {
    for (const file of this.project.repository?.versionsOf(path) ?? []) {
      const loaded = dashboardWith(id, readIfDashboards(file, this.settings));
      if (loaded) return loaded;
    }
    return undefined;
  }

  private paths(): string[] {
    const { repository, top } = this.project;
    // Without git there is no telling where the project ends, so all that the user can see from here counts.
    const entries = (): string[] =>
      repository?.paths() ?? [isInside(top, resolve()) ? resolve() : top];
    const isForeign = (path: string): boolean =>
      relative(top, path)
        .split(sep)
        .some((name) => FOREIGN_FOLDERS.includes(name));
    this.listing ??= entries()
      .filter((path) => !isForeign(path))
      .flatMap((path) => (isFolder(path) ? filesUnder(path, EXTENSIONS) : path))
      .filter((path) => EXTENSIONS.test(path));
    return this.listing;
  }

  private read(path: string): Reading[] {
    const readings = this.readings.get(path) ?? this.readOnce(path);
    this.readings.set(path, readings);
    return readings;
  }

  private readOnce(path: string): Reading[] {
    const unreadable = [{ file: new TextFile(path, ''), findings: [] }];
    if (this.isOutsideSparseCheckout(path)) {
      const file = this.project.repository?.read(path);
      return file ? readIfDashboards(file, this.settings) : unreadable;
    }
    try {
      return isRegularFile(path) ? readIfDashboards(path, this.settings) : [];
    } catch (error) {
      if (error instanceof CxError) return unreadable;
      throw error;
    }
  }
}

const dashboardWith = (id: string, readings: Reading[]): LoadedDashboard | undefined =>
  readings.find(({ loaded }) => loaded && deployedIdOf(loaded) === id)?.loaded;
