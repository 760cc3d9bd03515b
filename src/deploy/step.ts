import type { StoredDashboard } from '../coralogix/dashboards.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import type { CxError } from '../source/errors.js';
import type { Finding } from '../source/finding.js';
import type { JsonObject } from '../source/json.js';
import type { QueryReport } from '../verify/report.js';
import type { Destination } from './folder-tree.js';

export type Action = 'create' | 'replace' | 'unchanged' | 'delete' | 'conflict' | 'failed';

/** What a deploy will do, or has done, about one dashboard. */
export interface Step {
  file: string;
  id?: string;
  name?: string;
  action: Action;
  destination?: Destination;
  findings: Finding[];
  queries: QueryReport[];
  /** Set while there is something to write. */
  write?: { loaded: LoadedDashboard; wire: JsonObject; live?: StoredDashboard };
  backup?: string;
  error?: CxError;
}

export const failing = (step: Step, error: CxError): Step => ({ ...step, action: 'failed', write: undefined, error });

/** A step as scripts read it. */
export interface Result {
  file: string;
  id: string | null;
  name: string | null;
  folder: string | null;
  action: Action;
  url?: string;
  backup?: string;
  error?: { code: string; message: string; help?: string };
  findings: Finding[];
  queries: QueryReport[];
}

export function resultOf(
  { file, id, name, destination, action, backup, error, findings, queries }: Step,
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
    ...(error && { error: { code: error.code, message: error.message, help: error.help } }),
    findings,
    queries,
  };
}
