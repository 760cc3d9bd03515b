import { listDashboards } from '../coralogix/dashboards.js';
import { SEE_FOLDERS } from '../coralogix/folders.js';
import { canonicalize } from '../dashboard/canonical.js';
import { digestOf } from '../dashboard/mark.js';
import { parsePlacement, placedIn } from '../dashboard/placement.js';
import { readDashboards } from '../workspace/load.js';
import { CxError, FindingsError } from '../source/findings/errors.js';
import { asString, at, stringsIn, type JsonObject } from '../util/json.js';
import type { TextFile } from '../source/files/text-file.js';
import { counted, type OnWork } from '../util/progress.js';
import { lookUpDashboard, type Directory } from '../tenant/find-dashboard.js';
import type { Tenant } from '../tenant/tenant.js';

/** A dashboard to pull, or why it could not be read. `label` is its id or its file. Only a live one has a `digest`. */
export type PullSource = { label: string } & (
  | { dashboard: JsonObject; digest?: string; error?: never }
  | { dashboard?: never; digest?: never; error: CxError }
);

export function sourcesInFiles(inputs: (string | TextFile)[]): PullSource[] {
  return [...readDashboards(inputs)].map(({ file, loaded, findings }) =>
    loaded
      ? { label: file.name, dashboard: loaded.wire }
      : { label: file.name, error: new FindingsError(findings, [file]) },
  );
}

/** The ids of every dashboard, or of those in a folder and the folders under it. */
export async function idsIn(
  { client, folders }: Tenant,
  folder: string | undefined,
): Promise<string[]> {
  const wanted = await folders.find(folder === undefined ? undefined : parsePlacement(folder));
  if (wanted.missing.length > 0) {
    throw new CxError('invalid', 'unknown-folder', `There is no folder "${folder}".`, SEE_FOLDERS);
  }
  const ids: string[] = [];
  for (const row of await listDashboards(client)) {
    const id = row.folder?.id;
    const path =
      wanted.path.length > 0 && typeof id === 'string' ? (await folders.describe({ id })).path : [];
    if (typeof row.id === 'string' && wanted.path.every((name, level) => path[level] === name))
      ids.push(row.id);
  }
  return ids.sort();
}

/** A dashboard that is asked for twice, as by its id and its name, is there once. */
export async function liveSources(
  tenant: Tenant,
  references: string[],
  onRead?: OnWork,
): Promise<PullSource[]> {
  const sources = await Promise.all(
    references.map((reference) => counted(onRead, () => liveSource(tenant, reference))),
  );
  return [...new Map(sources.map((source) => [source.label, source])).values()];
}

/** The folder is given by its path, which holds in another team too, unless the key cannot see it. */
export async function liveSource(directory: Directory, reference: string): Promise<PullSource> {
  const { folders } = directory;
  try {
    const { id, stored } = await lookUpDashboard(directory, reference);
    const dashboard = canonicalize(stored.dashboard);
    const folderId = asString(at(dashboard, 'folderId', 'value'));
    const segments = folderId ? (await folders.describe({ id: folderId })).path : [];
    return {
      label: id,
      digest: digestOf(dashboard),
      dashboard:
        segments.length > 0
          ? { ...placedIn(dashboard, undefined), folderPath: { segments } }
          : dashboard,
    };
  } catch (error) {
    if (error instanceof CxError) return { label: reference, error };
    throw error;
  }
}

export const folderNamesOf = (dashboard: JsonObject): string[] =>
  stringsIn(at(dashboard, 'folderPath', 'segments'));
