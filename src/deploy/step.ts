import type { StoredDashboard } from '../coralogix/dashboards.js';
import type { Change } from '../dashboard/changes.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { CxError, type ErrorReport } from '../source/findings/errors.js';
import type { Finding } from '../source/findings/finding.js';
import type { JsonObject } from '../util/json.js';
import type { QueryReport } from '../verify/report.js';
import { Conflict } from './conflicts.js';
import type { Destination } from '../tenant/folder-tree.js';

/** `skipped` is for what another tool deploys. It was not compared with what is live. */
export type Action =
  'create' | 'replace' | 'unchanged' | 'skipped' | 'delete' | 'conflict' | 'failed';

/** What a deploy will do, or has done, about one dashboard. */
export interface Step {
  file: string;
  id?: string;
  name?: string;
  action: Action;
  loaded?: LoadedDashboard;
  destination?: Destination;
  /** From the live dashboard to ours. */
  changes: Change[];
  findings: Finding[];
  queries: QueryReport[];
  /** Set while there is something to write. With no `wire` it is a delete, and with no `live` a create. */
  write?: { wire?: JsonObject; live?: StoredDashboard };
  backup?: string;
  /** What the user should know, though nothing is wrong. */
  notes?: string[];
  error?: CxError;
}

export const newStep = (file: string, rest: Partial<Step>): Step => ({
  file,
  action: 'unchanged',
  changes: [],
  findings: [],
  queries: [],
  ...rest,
});

export const failing = (step: Step, error: CxError): Step => ({
  ...step,
  action: error instanceof Conflict ? 'conflict' : 'failed',
  write: undefined,
  error,
});

/** One dashboard's failure is its own result, and does not stop the rest. */
export async function attempting(step: Step, work: () => Promise<Step>): Promise<Step> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof CxError && error.code !== 'interrupted') return failing(step, error);
    throw error;
  }
}

/** A step as scripts read it. */
export interface Result extends Pick<
  Step,
  'file' | 'action' | 'backup' | 'notes' | 'changes' | 'findings' | 'queries'
> {
  id: string | null;
  name: string | null;
  folder: string | null;
  url?: string;
  error?: ErrorReport;
}

export function resultOf(
  { file, id, name, destination, action, backup, notes, error, changes, findings, queries }: Step,
  url?: string,
): Result {
  return {
    file,
    id: id ?? null,
    name: name ?? null,
    folder: destination?.path.join('/') || null,
    action,
    ...(url && { url }),
    ...(backup && { backup }),
    ...(notes && { notes }),
    ...(error && { error: error.toJSON() }),
    changes,
    findings,
    queries,
  };
}
