import { relative, resolve } from 'node:path';
import { markOf } from '../dashboard/mark.js';
import { readDashboards } from './load.js';
import { CxError } from '../source/findings/errors.js';
import { isRegularFile, isFolder } from '../source/files/files.js';
import { asString, type JsonObject } from '../util/json.js';

const EXTENSIONS = { yaml: /\.ya?ml$/i, json: /\.jsonc?$/i };

/** The dashboards that an `--out` already holds, so that none gets a second file and none loses its own. */
export class PresentFiles {
  private readonly byId = new Map<string | undefined, string>();
  private readonly counts = new Map<string, number>();
  private readonly extension: RegExp;

  constructor(
    private readonly out: string,
    format: keyof typeof EXTENSIONS,
  ) {
    this.extension = EXTENSIONS[format];
    try {
      for (const { file, loaded } of isFolder(out) || isRegularFile(out)
        ? readDashboards([out])
        : []) {
        if (loaded?.isOperatorResource) continue;
        this.counts.set(resolve(file.name), (this.counts.get(resolve(file.name)) ?? 0) + 1);
        if (loaded?.dashboard.id && this.extension.test(file.name))
          this.byId.set(loaded.dashboard.id, file.name);
      }
    } catch (error) {
      if (!(error instanceof CxError) || error.code !== 'no-dashboards') throw error;
    }
  }

  fileOf(dashboard: JsonObject): string | undefined {
    return this.byId.get(asString(dashboard.id)) ?? this.byId.get(markOf(dashboard)?.plan);
  }

  isShared(file: string): boolean {
    return (this.counts.get(resolve(file)) ?? 0) > 1;
  }

  /** The files' paths inside the folder, without extension. */
  stems(): string[] {
    return [...this.byId.values()].map((file) =>
      relative(this.out, file).replace(this.extension, ''),
    );
  }
}

export function sharedFileError(file: string, help: string): CxError {
  const message = `${file} makes several dashboards, so one of them cannot replace it.`;
  return new CxError('invalid', 'file-is-shared', message, help);
}
