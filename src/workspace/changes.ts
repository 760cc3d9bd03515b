import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { deployedIdOf, type LoadedDashboard } from '../dashboard/loaded.js';
import type { Settings } from '../plan/reuse/instances.js';
import { readTextFile } from '../source/files/files.js';
import type { TextFile } from '../source/files/text-file.js';
import { CxError } from '../source/findings/errors.js';
import { Configs } from './config.js';
import { CONFIG_NAME, foldersUpFrom } from './find-config.js';
import { readDashboards, readIfDashboards, type Reading } from './load.js';
import { Revision } from './revision.js';

/** Each `use` key, with its value if that is plain text on the same line. */
const USE = /\buse["']?\s*:(?:[ \t]*(["']?)([\w./-]+)\1(?=[ \t]*(?:[,}\r\n]|[ \t]#|$)))?/g;

/** Tells which dashboards differ, once built, from those of a git revision. */
export class Changes {
  readonly revision: Revision;
  private readonly configs = new Configs();
  private readonly formerConfigs: Configs;
  private readonly untouchedFiles = new Map<string, boolean>();
  private readonly untouchedConfigs = new Map<string, boolean>();

  constructor(ref: string, paths: string[]) {
    this.revision = Revision.of(ref, paths);
    this.formerConfigs = new Configs(this.revision);
  }

  /** What `readInputs` gives, less the dashboards that are as they were. */
  readingsIn(paths: string[], settings: Settings = {}): Reading[] {
    const isUntouched = (path: string): boolean =>
      this.areConfigsUntouched(dirname(resolve(path))) && this.isFileUntouched(path);
    const byFile = new Map<TextFile, Reading[]>();
    for (const reading of readDashboards(paths, settings, isUntouched)) {
      const readings = byFile.get(reading.file) ?? [];
      readings.push(reading);
      byFile.set(reading.file, readings);
    }
    return [...byFile].flatMap(([{ name }, readings]) =>
      this.differing(readings, () => this.revision.read(name), settings),
    );
  }

  /** For a plan that is no file: whether its recipes make something else of it now. */
  affect(plan: TextFile): boolean {
    const readings = [...readDashboards([plan])];
    return this.differing(readings, () => this.revision.adopt(plan), {}).length > 0;
  }

  private differing(
    readings: Reading[],
    readFormer: () => TextFile,
    settings: Settings,
  ): Reading[] {
    const former = this.formerContents(readFormer, settings);
    return readings.flatMap((reading): Reading[] => {
      if (!reading.loaded) return [reading];
      const loaded = this.configs.applyTo(reading.loaded);
      const id = deployedIdOf(loaded);
      const isSame = isDeepStrictEqual(former.get(id), contentOf(loaded, this.configs));
      // A second dashboard with this id is a change, however like the first it is.
      former.delete(id);
      return isSame ? [] : [{ file: reading.file, loaded }];
    });
  }

  /** By id. What was not there, or could not be built, has no entry. */
  private formerContents(read: () => TextFile, settings: Settings): Map<string, unknown> {
    const contents = new Map<string, unknown>();
    try {
      for (const { loaded } of readIfDashboards(read(), settings)) {
        if (!loaded) continue;
        const configured = this.formerConfigs.applyTo(loaded);
        contents.set(deployedIdOf(loaded), contentOf(configured, this.formerConfigs));
      }
    } catch (error) {
      if (!(error instanceof CxError)) throw error;
    }
    return contents;
  }

  private areConfigsUntouched(folder: string): boolean {
    const isUntouched =
      this.untouchedConfigs.get(folder) ??
      foldersUpFrom(folder)
        .map((each) => join(each, CONFIG_NAME))
        .every((path) =>
          existsSync(path) ? this.revision.isSame(path) : !this.revision.has(path),
        );
    this.untouchedConfigs.set(folder, isUntouched);
    return isUntouched;
  }

  /** Whether a file and its recipes surely have the bytes that they had. Parsing to find out would take too long. */
  private isFileUntouched(path: string): boolean {
    const known = this.untouchedFiles.get(path);
    if (known !== undefined) return known;
    // Files that use each other are left to the build.
    this.untouchedFiles.set(path, false);
    const isUntouched =
      this.revision.isSame(path) &&
      [...readTextFile(path).text.matchAll(USE)].every(([, , recipe]) => {
        if (recipe === undefined) return false;
        const isShipped = !/[/.]/.test(recipe);
        return (
          isShipped ||
          this.isFileUntouched(isAbsolute(recipe) ? recipe : join(dirname(path), recipe))
        );
      });
    this.untouchedFiles.set(path, isUntouched);
    return isUntouched;
  }
}

/** All that a command's result depends on, without positions in the text. */
function contentOf(loaded: LoadedDashboard, configs: Configs): unknown {
  return {
    wire: loaded.wire,
    owner: configs.ownerOf(loaded.file.name),
    overrides: loaded.overrides.map(({ scope, rule, level }) => ({ scope, rule, level })),
    problems: loaded.problems.map(({ rule, pointer }) => ({ rule, pointer })),
    assumptions: loaded.assumptions,
    widgetKeys: loaded.widgetKeys,
    pulled: loaded.pulled,
  };
}
