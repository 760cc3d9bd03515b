import type { LoadedDashboard } from '../dashboard/loaded.js';
import { parsePlacement } from '../dashboard/placement.js';
import type { Reading } from '../workspace/load.js';
import type { OnWork } from '../util/progress.js';
import { settingsOf, type PrepareOptions } from './prepare.js';

/** A dashboard, or the outcome of reading a file. One that could not be read becomes a `failed` result. */
export type DeployInput = LoadedDashboard | Reading;

/** What `diffDashboards` and `deployDashboards` share, so that one shows what the other would do. */
export interface TargetOptions {
  /** A folder's path or id, in place of the one that each dashboard names. `/` is the top. */
  folder?: string;
  /** Whose dashboards these are. The default is the owner in cx.yaml, or else the git remote. */
  owner?: string;
  /** Deletes the owner's dashboards that these files and folders no longer make. */
  prune?: {
    paths: string[];
    /** The parameters that the paths were loaded with. The default is those of the dashboards. */
    settings?: Record<string, string>;
  };
  /** Whether to take over an unmanaged dashboard of the same name and folder. The default is no. */
  adopt?: boolean | ((name: string, id: string) => Promise<boolean>);
  /** Called as each comparison starts. What it returns is called when that one ends. */
  onCompare?: OnWork;
}

export const readingsOf = (inputs: DeployInput[]): Reading[] =>
  inputs.map((input) => ('wire' in input ? { file: input.file, loaded: input } : input));

export function resolveTarget(readings: Reading[], options: TargetOptions): PrepareOptions {
  const { folder, owner, prune, adopt, onCompare } = options;
  return {
    folder: folder === undefined ? undefined : parsePlacement(folder),
    owner,
    prune: prune && { paths: prune.paths, settings: prune.settings ?? settingsOf(readings) },
    adopt: adopt === true ? () => Promise.resolve(true) : adopt || undefined,
    onCompare,
  };
}
