import type { Client } from '../coralogix/client.js';
import { cxFolder } from '../coralogix/profiles.js';
import { tenantOf } from '../tenant/tenant.js';
import type { OnWork } from '../util/progress.js';
import { requireKnownVariables, type VerifyOptions } from '../verify/verify.js';
import { applyDeploy } from './apply.js';
import { linkedResults } from './links.js';
import { readingsOf, resolveTarget, type DeployInput, type TargetOptions } from './options.js';
import { prepareDeploy } from './prepare.js';
import type { Result, Step } from './step.js';

export interface DeployOptions extends TargetOptions, VerifyOptions {
  /** Says what would be written, and writes nothing. */
  dryRun?: boolean;
  /** Whether to run the queries of each changed dashboard first. The default is yes. */
  verify?: boolean;
  /** Deploys even if some queries could not be run. */
  allowUnchecked?: boolean;
  /** Refuses on warnings and on queries without data too. */
  strict?: boolean;
  /** Writes over a conflict, after a backup. */
  force?: boolean;
  /** Whether each result gets the dashboard's `url`. The default is yes. */
  links?: boolean;
  /** The folder that holds profiles and backups. The default is `~/.cx`. */
  cxFolder?: string;
  /** Sees every step before anything is written, in a dry run too. Throw to stop the deploy. */
  review?: (steps: Step[]) => void | Promise<void>;
  /** Called as each write starts. What it returns is called when that one ends. */
  onWrite?: OnWork;
  /** Sees the steps as they ended, in the order of their results. */
  onFinish?: (steps: Step[], results: Result[]) => void;
}

/**
 * Checks and verifies each dashboard, then creates or replaces it, after a backup. A dashboard that
 * fails or conflicts has an `error` in its result, and does not stop the rest.
 */
export async function deployDashboards(
  client: Client,
  dashboards: DeployInput[],
  options: DeployOptions = {},
): Promise<Result[]> {
  const readings = readingsOf(dashboards);
  const loaded = readings.flatMap((reading) => reading.loaded ?? []);
  // A file that cannot be read may be the one that has the variable.
  if (loaded.length === readings.length) requireKnownVariables(loaded, options.variables ?? {});

  const tenant = tenantOf(client, options.cxFolder ?? cxFolder({}));
  const { folder, prune, adopt, ...checks } = options;
  const target = resolveTarget(readings, options);
  const planned = await prepareDeploy(tenant, readings, { ...checks, ...target });
  await options.review?.(planned);

  const writes = !options.dryRun && planned.some(({ write }) => write);
  const steps = writes
    ? await applyDeploy(tenant, planned, options.force, options.onWrite)
    : planned;
  const results = await linkedResults(client, steps, options.links ?? true);
  options.onFinish?.(steps, results);
  return results;
}
