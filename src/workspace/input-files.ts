import type { Settings } from '../plan/reuse/instances.js';
import { isFolder, listFolder, readTextFile } from '../source/files/files.js';
import { realPath } from '../source/files/paths.js';
import type { TextFile } from '../source/files/text-file.js';
import { CxError } from '../source/findings/errors.js';
import { mayBeOurs } from './detect.js';

export const EXTENSIONS = /\.(ya?ml|jsonc?)$/i;

export interface InputFile<Source = string | TextFile> {
  source: Source;
  /** Whether it was found in a folder, and so may be another tool's. */
  mayBeUnrelated: boolean;
}

/** The files behind any mix of files, folders and text. One that has several paths comes once. */
export function* inputFiles<Input extends string | TextFile>(
  inputs: Input[],
): Generator<InputFile<Input | string>> {
  const seen = new Set<string>();
  for (const input of inputs) {
    if (typeof input !== 'string') {
      yield { source: input, mayBeUnrelated: false };
      continue;
    }
    const isListing = isFolder(input);
    const files = isListing
      ? listFolder(input, EXTENSIONS)
      : [{ path: input, real: realPath(input) }];
    for (const { path, real } of files) {
      if (seen.has(real)) continue;
      seen.add(real);
      yield { source: path, mayBeUnrelated: isListing };
    }
  }
}

/** Follows what a run reads, to refuse one that finds no dashboard or has a `--set` that no plan takes. */
export class InputTally {
  private readonly unused: Set<string>;
  private readonly skipped: string[] = [];
  private dashboards = 0;

  constructor(
    private readonly inputs: (string | TextFile)[],
    private readonly settings: Settings,
  ) {
    this.unused = new Set(Object.keys(settings));
  }

  /** Counts a dashboard with the settings that it took. One that cannot be read may be meant to take any. */
  add(taken: Settings = this.settings): void {
    this.dashboards++;
    for (const name of Object.keys(taken)) this.unused.delete(name);
  }

  skip(path: string): void {
    this.skipped.push(path);
  }

  requireAllUsed(): void {
    if (this.dashboards === 0 && !this.isInSkipped(mayBeOurs)) throw this.noDashboards();
    const stray = [...this.unused].find((name) => !this.isInSkipped((text) => text.includes(name)));
    if (!stray) return;
    throw new CxError(
      'usage',
      'unknown-parameter',
      `No plan has a parameter "${stray}" to set.`,
      'Declare it under params, or leave it out.',
    );
  }

  private isInSkipped(test: (text: string) => boolean): boolean {
    return this.skipped.some((path) => test(readTextFile(path).text));
  }

  private noDashboards(): CxError {
    const names = this.inputs.map((input) => (typeof input === 'string' ? input : input.name));
    return new CxError(
      'invalid',
      'no-dashboards',
      `Found no plan or dashboard in ${names.join(', ')}.`,
      'A plan is YAML with version, name and sections; a dashboard is JSON with name and layout.',
    );
  }
}
