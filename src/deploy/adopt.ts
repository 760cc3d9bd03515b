import { findDashboard, type StoredDashboard } from '../coralogix/dashboards.js';
import { markOf } from '../dashboard/mark.js';
import type { Placement } from '../dashboard/placement.js';
import { Conflict } from './conflicts.js';
import type { Step } from './step.js';
import type { Tenant } from '../tenant/tenant.js';

export interface AdoptOptions {
  force?: boolean;
  /** Asked whether a plan may take over an unmanaged dashboard of the same name and folder. */
  adopt?: (name: string, id: string) => Promise<boolean>;
}

/** The dashboard that this plan took over earlier, or takes over now, so that it gets no duplicate. */
export async function findAdopted(
  tenant: Tenant,
  { id, name = '' }: Step,
  placement: Placement | undefined,
  runIds: ReadonlySet<string | undefined>,
  options: AdoptOptions,
): Promise<StoredDashboard | undefined> {
  const catalog = (await tenant.catalog()).filter((row) => !runIds.has(String(row.id)));
  const earlier = catalog.find(
    (row) =>
      typeof row.description === 'string' &&
      row.description.includes(`plan=${id}`) &&
      markOf(row)?.plan === id,
  );
  if (earlier) return findDashboard(tenant.client, String(earlier.id));

  const destination = await tenant.folders.find(placement);
  const folderExists = destination.missing.length === 0;
  const sameName = catalog.filter(
    (row) => folderExists && row.name === name && (row.folder?.id ?? undefined) === destination.id,
  );
  // The catalog may lag, and may lack descriptions.
  const candidates = await Promise.all(
    sameName.map((row) => findDashboard(tenant.client, String(row.id))),
  );
  for (const live of candidates) {
    const mark = live && markOf(live.dashboard);
    if (!live || (mark && mark.plan !== id)) continue;
    const theirs = typeof live.dashboard.id === 'string' ? live.dashboard.id : '';
    if (mark || options.force || (await options.adopt?.(name, theirs))) return live;
    const help = `To adopt it, deploy with --adopt, or give the plan id: ${theirs}. For a second dashboard, choose another name.`;
    throw new Conflict(
      'unmanaged-namesake',
      `This folder already has a dashboard of this name, ${theirs}, which no plan manages.`,
      help,
    );
  }
  return undefined;
}
