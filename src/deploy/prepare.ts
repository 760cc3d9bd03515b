import { checkDashboard } from '../check/check.js';
import { findDashboard, listDashboards } from '../coralogix/dashboards.js';
import { canonicalize } from '../dashboard/canonical.js';
import { deriveDashboardId } from '../dashboard/ids.js';
import type { LoadedDashboard } from '../dashboard/loaded.js';
import { placedIn, placementKey, placementOf, type Placement } from '../dashboard/placement.js';
import { isStoredAs } from '../dashboard/server-defaults.js';
import type { Reading } from '../plan/load.js';
import { CxError } from '../source/errors.js';
import { byPosition, isError, isWarning, type Finding } from '../source/finding.js';
import { plural } from '../source/words.js';
import { outcomeOf, summarize, type Verification } from '../verify/report.js';
import { verifyDashboard, type VerifyOptions } from '../verify/verify.js';
import { failing, type Step } from './step.js';
import type { Tenant } from './tenant.js';

export interface DeployOptions extends VerifyOptions {
  /** Replaces the folder that each dashboard names. */
  folder?: Placement;
  verify?: boolean;
  allowUnchecked?: boolean;
  strict?: boolean;
}

/** Checks, compares and verifies each dashboard, and writes nothing. */
export function prepareDeploy(tenant: Tenant, readings: Reading[], options: DeployOptions = {}): Promise<Step[]> {
  const shared = { now: new Date(), ...options };
  const ids = readings.map(({ loaded }) => loaded && idOf(loaded));
  return Promise.all(
    readings.map(async ({ file, loaded, findings }, index): Promise<Step> => {
      const id = ids[index];
      const found = loaded ? checkDashboard(loaded) : findings;
      const step: Step = {
        file: file.name,
        id,
        name: loaded?.dashboard.name,
        action: 'unchanged',
        findings: found,
        queries: [],
      };
      const faults = faultsIn(found, options);
      if (!loaded || id === undefined || faults.length > 0) return failing(step, checkFailure(faults));
      const twin = readings.find((_, other) => other !== index && ids[other] === id);
      if (twin) {
        const message = `${twin.file.name} has the same id, ${id}, so one would overwrite the other.`;
        return failing(step, new CxError('invalid', 'duplicate-id', message, 'Give each dashboard an id of its own.'));
      }
      try {
        return await compareAndVerify(tenant, step, loaded, id, shared);
      } catch (error) {
        if (error instanceof CxError) return failing(step, error);
        throw error;
      }
    }),
  );
}

/** JSON without an id gets one as a plan does, or each deploy would make a twin. */
function idOf({ dashboard }: LoadedDashboard): string {
  return dashboard.id ?? deriveDashboardId(placementKey(placementOf(dashboard)), dashboard.name ?? '');
}

const faultsIn = (findings: Finding[], { strict }: DeployOptions): Finding[] =>
  findings.filter((finding) => isError(finding) || (strict && isWarning(finding)));

async function compareAndVerify(
  tenant: Tenant,
  checked: Step,
  loaded: LoadedDashboard,
  id: string,
  options: DeployOptions,
): Promise<Step> {
  const live = await findDashboard(tenant.client, id);
  const current = live && canonicalize(live.dashboard);
  // A dashboard that names no folder stays where someone put it.
  const destination = await tenant.folders.find(
    options.folder ?? placementOf(loaded.dashboard) ?? (current && placementOf(current)),
  );
  const wire = { ...loaded.wire, id };
  const step = { ...checked, destination };
  if (current && destination.exists && isStoredAs(placedIn(wire, destination.id), current)) return step;

  const { slugName } = loaded.dashboard;
  const rival =
    slugName &&
    slugName !== current?.slugName &&
    (await listDashboards(tenant.client)).find((row) => row.slug_name === slugName && row.id !== id);
  if (rival)
    throw new CxError(
      'invalid',
      'slug-taken',
      `The dashboard ${String(rival.id)} already has the slug "${slugName}".`,
      'Choose another slug.',
    );

  const pending: Step = { ...step, action: live ? 'replace' : 'create', write: { loaded, wire, live } };
  if (options.verify === false) return pending;
  const verification = await verifyDashboard(tenant.client, loaded, options);
  const verified = {
    ...pending,
    queries: verification.queries,
    findings: [...step.findings, ...verification.findings].sort(byPosition),
  };
  const refusal = verifyFailure(verification, options);
  return refusal ? failing(verified, refusal) : verified;
}

function firstOf([first, ...others]: Finding[]): string {
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  return first ? `${first.file}:${first.line}:${first.column}: ${first.message}${more}` : '';
}

const checkFailure = (faults: Finding[]): CxError =>
  new CxError('invalid', 'check-failed', `The check failed. ${firstOf(faults)}`, faults[0]?.help);

function verifyFailure(verification: Verification, options: DeployOptions): CxError | undefined {
  const outcome = outcomeOf(verification, options.strict ?? false);
  const { unchecked, empty } = summarize(verification);
  if (outcome === 'faulty') {
    const faults = faultsIn(verification.findings, options);
    const cause = firstOf(faults) || `${plural(empty, 'query has', 'queries have')} no data.`;
    return new CxError('invalid', 'verify-failed', `Verification failed. ${cause}`, faults[0]?.help);
  }
  if (outcome === 'sound' || options.allowUnchecked) return undefined;
  const message =
    unchecked > 0
      ? `${plural(unchecked, 'query', 'queries')} could not be run.`
      : `Coralogix's check could not be asked: ${verification.outages[0]}`;
  return new CxError('unavailable', 'unchecked', message, 'Try again, or deploy anyway with --allow-unchecked.');
}
