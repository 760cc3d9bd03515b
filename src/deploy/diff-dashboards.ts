import type { Client } from '../coralogix/client.js';
import { cxFolder } from '../coralogix/profiles.js';
import { tenantOf } from '../tenant/tenant.js';
import { readingsOf, resolveTarget, type DeployInput, type TargetOptions } from './options.js';
import { prepareDeploy } from './prepare.js';
import { resultOf, type Result, type Step } from './step.js';

export interface DiffOptions extends TargetOptions {
  /** The folder that holds profiles and backups. The default is `~/.cx`. */
  cxFolder?: string;
  /** Hears of each dashboard's step, with its error as it was thrown. */
  onStep?: (step: Step) => void;
}

/**
 * Says what `deployDashboards` would change, with one result for each dashboard. It writes nothing,
 * and runs neither the check nor the queries.
 */
export async function diffDashboards(
  client: Client,
  dashboards: DeployInput[],
  options: DiffOptions = {},
): Promise<Result[]> {
  const readings = readingsOf(dashboards);
  const tenant = tenantOf(client, options.cxFolder ?? cxFolder({}));
  const target = resolveTarget(readings, options);
  const steps = await prepareDeploy(tenant, readings, { ...target, check: false, verify: false });
  for (const step of steps) options.onStep?.(step);
  return steps.map((step) => resultOf(onlyRefreshesMark(step) ? unchanged(step) : step));
}

/** A mark that only needs refreshing is no drift. */
const onlyRefreshesMark = ({ write, changes }: Step): boolean =>
  write !== undefined && changes.length === 0;

const unchanged = (step: Step): Step => ({ ...step, action: 'unchanged' });
